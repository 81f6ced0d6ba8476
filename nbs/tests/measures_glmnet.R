# Writes measures_glmnet.csv, which nbs/tests/measures.ipynb compares with. Run it in this folder.
suppressMessages(library(glmnet))
glmnet.control(epsnr = 1e-14, mxitnr = 1000, fdev = 0)
data <- as.matrix(read.csv("../../lassodf/data/diabetes.csv", comment.char = "#"))
X <- data[, 1:10]; row <- seq_len(nrow(X)) - 1
responses <- list(logistic = 1 * (data[, 11] > 180), poisson = data[, 11] %/% 60,
                  gaussian = data[, 11] / 200)
measures <- list(logistic = c("auc", "class", "mae"), poisson = "mae", gaussian = "mae")
settings <- list(
  plain = list(x = X),
  weighted = list(x = X, weights = 1 + row / 100),
  offset = list(x = X, offset = sin(row)),
  tied = list(x = 1 * (X[, 1:4] > rep(apply(X[, 1:4], 2, mean), each = nrow(X))))
)
lambda <- c(1, 0.1, 0.02, 0.003)
table <- NULL
for (family in names(responses)) for (measure in measures[[family]]) for (setting in names(settings)) {
  arguments <- list(
    y = responses[[family]], family = sub("logistic", "binomial", family), lambda = lambda,
    type.measure = measure, foldid = row %% 7 + 1, thresh = 1e-24, maxit = 1e8
  )
  cv <- do.call(cv.glmnet, c(arguments, settings[[setting]]))
  numbers <- cbind(lambda, value = cv$cvm, se = cv$cvsd, min = cv$lambda.min, one_se = cv$lambda.1se)
  table <- rbind(table, data.frame(family, measure, setting, signif(numbers, 9)))
}
file <- file("measures_glmnet.csv", "w")
writeLines(paste("# From glmnet", packageVersion("glmnet"), "by measures_glmnet.R"), file)
write.csv(table, file, row.names = FALSE, quote = FALSE)
close(file)
