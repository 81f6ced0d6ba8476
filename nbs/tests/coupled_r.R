# Writes coupled_r.csv, which cox.ipynb and multinomial.ipynb compare with. Run it in this folder.
suppressMessages({library(glmnet); library(survival)})
glmnet.control(epsnr = 1e-14, mxitnr = 1000, fdev = 0)
lines <- character()
keep <- function(name, values) {
  lines[[length(lines) + 1]] <<- paste(c(name, signif(as.vector(values), 10)), collapse = ",")
}

X <- as.matrix(veteran[c("trt", "karno", "diagtime", "age", "prior")]); row <- seq_len(nrow(X)) - 1
data <- transform(veteran, w = 1 + row %% 5 / 2, o = sin(row) / 2)
for (ties in c("efron", "breslow")) {
  fit <- coxph(Surv(time, status) ~ trt + karno + diagtime + age + prior + strata(celltype) + offset(o),
               data, weights = w, ties = ties, control = coxph.control(eps = 1e-12, toler.chol = 1e-14))
  keep(paste("coxph", ties), coef(fit))
  curves <- survfit(fit, data[c(1, 20, 50, 137), ], se.fit = FALSE)
  keep(paste("survfit", ties), summary(curves, c(0.5, 1, 8, 8.5, 100, 2000), extend = TRUE)$surv)
}

# glmnet mishandles a censoring that is tied with an event.
y <- cbind(time = veteran$time + (1 - veteran$status) / 2, status = veteran$status)
settings <- list(plain = list(), net = list(alpha = 0.3), ridge = list(alpha = 0),
                 raw = list(standardize = FALSE), factors = list(penalty.factor = c(0, 2, 1, 1, 1)))
run <- function(name, X, y, family, measures, settings) for (setting in names(settings)) {
  for (measure in measures) {
    cv <- do.call(cv.glmnet, c(list(X, y, family = family, type.measure = measure,
      lambda = c(0.1, 0.03, 0.01), foldid = (seq_len(nrow(X)) - 1) %% 5 + 1, thresh = 1e-24,
      maxit = 1e6), settings[[setting]]))
    keep(paste(name, setting, measure), c(cv$cvm, cv$cvsd))
  }
  found <- coef(cv$glmnet.fit)
  keep(paste(name, setting, "coef"), if (is.list(found)) sapply(found, as.matrix) else as.matrix(found))
}
more <- list(weighted = list(weights = data$w), offset = list(offset = data$o))
run("cox", X, y, "cox", c("deviance", "C"), c(settings, more))

tumours <- as.matrix(veteran[c("karno", "diagtime", "age", "prior", "time")])
more <- list(weighted = list(weights = data$w))
run("four", tumours, as.character(veteran$celltype), "multinomial", c("deviance", "class", "mae"), c(settings, more))
run("three", as.matrix(swiss[-1]), cut(swiss$Fertility, c(0, 66, 75, 100), FALSE), "multinomial", "mae", settings[1:3])

heading <- paste("# From glmnet", packageVersion("glmnet"), "and survival", packageVersion("survival"), "by coupled_r.R")
writeLines(c(heading, lines), "coupled_r.csv")
