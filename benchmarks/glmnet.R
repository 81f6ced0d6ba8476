# Reads [X y] from a file, then fits and selects by BIC once for each line of input.
# Prints the seconds taken, the selected lambda and the coefficients.
suppressMessages(library(glmnet))
args <- commandArgs(trailingOnly = TRUE)
n <- as.integer(args[2]); p <- as.integer(args[3]); sigma2 <- as.numeric(args[4])
data <- matrix(readBin(args[1], "double", n * (p + 1)), n)
X <- data[, 1:p]; y <- data[, p + 1]
input <- file("stdin", "r")
while (length(readLines(input, 1))) {
  start <- Sys.time()
  fit <- glmnet(X, y, standardize = FALSE)
  best <- which.min(deviance(fit) / sigma2 + log(n) * fit$df)
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  cat(sprintf("%.17g", c(seconds, 2 * n * fit$lambda[best], fit$beta[, best])), "\n")
  flush(stdout())
}
