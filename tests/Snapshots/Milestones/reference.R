# Writes seeded surveys and R's fits of them. Run it in this folder: Rscript reference.R
library(survival)
set.seed(1976)
save <- function(rows, file) write.csv(do.call(rbind, rows), file, row.names = FALSE, quote = FALSE, na = "")
doses <- list(); people <- list(); fits <- list()

# The limits of the dose with standard score z are where the Wald test of that dose just rejects. Inf stands for unbounded.
fieller <- function(model, z) {
  b <- coef(model); v <- vcov(model); q <- qnorm(0.975)^2
  if (b[2]^2 <= q * v[2, 2]) return(c(Inf, Inf))
  sort(Re(polyroot(c((b[1] - z)^2 - q * v[1, 1], 2 * ((b[1] - z) * b[2] - q * v[1, 2]), b[2]^2 - q * v[2, 2]))))
}

probit <- function(survey, method, x, n, not_yet) {
  model <- suppressWarnings(glm(cbind(n - not_yet, not_yet) ~ x, binomial("probit"), control = list(epsilon = 1e-15, maxit = 500)))
  model <- suppressWarnings(update(model, start = coef(model))) # glm's covariance is that of its last iterate but one
  b <- coef(model); p <- fitted(model)
  jacobian <- rbind(c(-1 / b[2], b[1] / b[2]^2), c(0, -1 / b[2]^2))
  v <- jacobian %*% vcov(model) %*% t(jacobian)
  unpooled <- all(n * p * (1 - p) >= 1)
  pearson <- sum(residuals(model, "pearson")^2)
  q90 <- MASS::dose.p(model, p = 0.9)
  limits <- fieller(model, qnorm(0.9))
  data.frame(survey, method, mu = -b[1] / b[2], sigma = 1 / b[2], mu_se = sqrt(v[1, 1]), sigma_se = sqrt(v[2, 2]), covariance = v[1, 2],
    loglik = logLik(model) - sum(lchoose(n, not_yet)), q90 = q90[1], q90_se = attr(q90, "SE")[1], fieller_lower = limits[1], fieller_upper = limits[2],
    pearson = if (unpooled) pearson else NA, p_value = if (unpooled) pchisq(pearson, df.residual(model), lower.tail = FALSE) else NA)
}

for (i in 1:10) {
  age <- sort(unique(signif(exp(runif(5 + i %% 4, 0, 3)), 3))) * 10^(i %% 3 - 1)
  n <- sample(20:80, length(age), replace = TRUE)
  not_yet <- rbinom(length(age), n, pnorm(mean(log(age)) - log(age), sd = runif(1, 0.4, 1.4)))
  survey <- paste0("assay", i)
  doses[[i]] <- data.frame(survey, age, interviewed = n, not_yet)
  fits <- c(fits, list(probit(survey, "Probit", age, n, not_yet), probit(survey, "LogProbit", log(age), n, not_yet)))
}

# Classes of width 1 around the whole numbers. The first two surveys know the exact interview ages.
for (i in 1:8) {
  age <- if (i <= 2) round(runif(80, 10.5, 16.5), 2) + 0.005 else sample(10:(14 + i %% 3), 60 * i, replace = TRUE)
  t <- rnorm(length(age), runif(1, 12.5, 14), runif(1, 0.7, 1.5))
  reached_at <- ifelse(t <= age, floor(t + 0.5), NA)
  survey <- paste0("recall", i)
  answers <- table(paste(age, ifelse(is.na(reached_at), "", reached_at), sep = ","))
  people[[i]] <- cbind(survey, read.csv(text = c("age,reached_at", names(answers))), count = as.vector(answers))

  lower <- ifelse(is.na(reached_at), age, reached_at - 0.5)
  upper <- pmin(reached_at + 0.5, age)
  model <- survreg(Surv(lower, upper, type = "interval2") ~ 1, dist = "gaussian", control = survreg.control(rel.tolerance = 1e-13, maxiter = 200))
  q90 <- predict(model, data.frame(row = 1), type = "quantile", p = 0.9, se.fit = TRUE)
  fits <- c(fits, list(probit(survey, "Probit", age, 1, as.numeric(is.na(reached_at))), data.frame(
    survey, method = "NormalRecall", mu = coef(model), sigma = model$scale, mu_se = sqrt(model$var[1, 1]), sigma_se = model$scale * sqrt(model$var[2, 2]),
    covariance = model$scale * model$var[1, 2], loglik = model$loglik[1], q90 = q90$fit, q90_se = q90$se.fit,
    fieller_lower = NA, fieller_upper = NA, pearson = NA, p_value = NA)))
}

save(doses, "assays.csv"); save(people, "recalled.csv"); save(fits, "fits.csv")
