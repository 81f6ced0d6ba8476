-- For nbdev-readme. GitHub runs no scripts, and README.md lies one folder above the notebooks.
if not quarto.doc.is_format("gfm") then return {} end
return { {
  RawBlock = function(raw) if raw.text:match("<iframe") then return {} end end,
  Image = function(image) return pandoc.Image(image.attributes["fig-alt"], image.src) end,
  Link = function(link)
    if link.target:match("%.qmd") then return link.content end
    if link.target:match("%.ipynb") then return pandoc.Link(link.content, "nbs/" .. link.target) end
  end,
  Pandoc = function(doc)
    doc.blocks:insert(pandoc.RawBlock("html", "<!-- `make readme` writes this from nbs/index.ipynb. -->"))
    return doc
  end,
} }
