# For each line of input (a file, n, p, nonzeros, a family, alpha), cross-validates on the y, status,
# folds, offset and X in that file. X is triplets if it has nonzeros. If all the folds are 0, it fits one path.
# Prints the seconds taken, the CPU seconds, the selected lambda, its error and the model.
suppressMessages(library(glmnet))
model <- function(fit) {  # an intercept and the coefficients, for each class in turn
  found <- coef(fit, s = "lambda.min")
  if (is.list(found)) return(sapply(found, function(one) one[, 1]))
  c(if (family == "cox") 0, found[, 1])
}
input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  words <- strsplit(line, "\t")[[1]]
  n <- as.integer(words[2]); p <- as.integer(words[3]); nonzeros <- as.integer(words[4])
  family <- words[5]; alpha <- as.numeric(words[6])
  data <- file(words[1], "rb")
  take <- function(size) readBin(data, "double", size)
  y <- take(n); status <- take(n); folds <- take(n) + 1; offset <- take(n)
  if (all(offset == 0)) offset <- NULL
  if (family == "cox") y <- cbind(time = y, status = status)
  if (nonzeros > 0) {
    rows <- take(nonzeros) + 1; columns <- take(nonzeros) + 1
    X <- sparseMatrix(rows, columns, x = take(nonzeros), dims = c(n, p))
  } else {
    X <- matrix(take(n * p), n)
  }
  close(data)

  start <- Sys.time(); cpu <- proc.time()
  fit <- suppressWarnings(if (max(folds) == 1) {
    glmnet(X, y, family = family, alpha = alpha, offset = offset)
  } else {
    cv.glmnet(X, y, family = family, alpha = alpha, offset = offset, foldid = folds)
  })
  seconds <- c(as.numeric(Sys.time() - start, units = "secs"), sum((proc.time() - cpu)[1:2]))
  choice <- if (max(folds) == 1) c(0, 0, 0) else c(fit$lambda.min, min(fit$cvm), model(fit))
  cat(sprintf("%.17g", c(seconds, choice)), "\n")
  flush(stdout())
}
