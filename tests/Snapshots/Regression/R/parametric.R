# Writes parametric.csv with R 4.2, survival 3.5-3 and cmprsk 2.2-11, run to tight convergence. Run it from this folder, after data.R.
library(survival)
library(cmprsk)
read <- function(name) read.csv(if (file.exists(name)) name else file.path("../../../../samples", name), stringsAsFactors = TRUE)
lines <- "model,figure,values"
put <- function(model, figure, values) lines <<- c(lines, paste(model, figure, paste(sprintf("%.12g", values), collapse = " "), sep = ","))
families <- c(exponential = "exponential", weibull = "weibull", `log-normal` = "lognormal", `log-logistic` = "loglogistic")

veteran <- read("veteran.csv"); fans <- read("fans.csv"); motors <- read("motors.csv"); kidney <- read("kidney.csv")
heart <- read("heart.csv"); cosmesis <- read("cosmesis.csv"); melanoma <- read("melanoma.csv"); mgus <- read("mgus.csv")
veteran$w <- 0.5 + veteran$age %% 5 / 2
cosmesis$left[cosmesis$left == 0] <- NA

# Derivatives by central differences of the fourth order, and the delta method.
slopes <- function(f, p, h = 4e-3) sapply(seq_along(p), function(j) {
  at <- function(move) f(replace(p, j, p[j] + move * h))
  (at(-2) - 8 * at(-1) + 8 * at(1) - at(2)) / (12 * h)
})
delta <- function(figure, point, covariance) c(figure(point), sqrt(slopes(figure, point) %*% covariance %*% slopes(figure, point)))

for (family in names(families)) {
  dist <- families[[family]]
  tight <- survreg.control(rel.tolerance = 1e-13, maxiter = 200)
  fits <- list(
    veteran = survreg(Surv(time, event) ~ arm + cell + karno, veteran, dist = dist, control = tight),
    offset = survreg(Surv(time, event) ~ karno + offset(prior), veteran, dist = dist, control = tight),
    sampling = survreg(Surv(time, event) ~ karno + cell, veteran, weights = w * sum(w * event) / sum(w^2 * event), dist = dist, control = tight),
    fans = survreg(Surv(time, event) ~ 1, fans, dist = dist, control = tight),
    motors = survreg(Surv(time, event) ~ temperature, motors, dist = dist, control = tight),
    kidney = survreg(Surv(time, event) ~ age + sex, kidney, cluster = id, dist = dist, control = tight),
    cosmesis = survreg(Surv(left, right, type = "interval2") ~ arm, cosmesis, dist = dist, control = tight))
  # With robust = TRUE survreg leaves the weights out of the middle of its sandwich, so that their scale would change it.
  fits$sampling$var <- crossprod(residuals(fits$sampling, "dfbeta", weighted = TRUE))
  for (name in names(fits)) {
    fit <- fits[[name]]
    put(paste(name, family), "estimate", c(coef(fit), if (family != "exponential") log(fit$scale)))
    put(paste(name, family), "covariance", vcov(fit))
    put(paste(name, family), "log_likelihood", fit$loglik[2])
  }

  put(paste("veteran", family), "null", fits$veteran$loglik[1])
  put(paste("veteran", family), "quantiles", unlist(predict(fits$veteran, veteran[1, ], type = "quantile", p = c(0.1, 0.5), se.fit = TRUE)))

  point <- c(coef(fits$fans), if (family != "exponential") log(fits$fans$scale))
  scale <- function(p) if (length(p) > 1) exp(p[2]) else 1
  S <- function(t, p) 1 - psurvreg(t, p[1], scale(p), dist)
  put(paste("fans", family), "survival", delta(function(p) S(8000, p), point, vcov(fits$fans)))
  put(paste("fans", family), "hazard", delta(function(p) dsurvreg(8000, p[1], scale(p), dist) / S(8000, p), point, vcov(fits$fans)))
  put(paste("fans", family), "restricted_mean", delta(function(p) integrate(S, 0, 20000, p = p, rel.tol = 1e-13)$value, point, vcov(fits$fans)))

  # survreg takes no late entry, so this climbs the likelihood as R's own densities give it.
  x <- model.matrix(~ surgery + transplant, heart)
  late <- function(p, sigma = if (length(p) > 3) exp(p[4]) else 1, mu = drop(x %*% p[1:3])) with(heart, sum(
    log(ifelse(event == 1, dsurvreg(time, mu, sigma, dist), 1 - psurvreg(time, mu, sigma, dist))) - log(1 - psurvreg(start, mu, sigma, dist))))
  top <- optim(c(5, 0, 0, if (family != "exponential") 0), late, method = "BFGS", control = list(fnscale = -1))$par
  for (step in 1:8) top <- top - solve(slopes(function(p) slopes(late, p), top), slopes(late, top))
  put(paste("heart", family), "estimate", top)
  put(paste("heart", family), "covariance", solve(-slopes(function(p) slopes(late, p), top)))
  put(paste("heart", family), "log_likelihood", late(top))
}

# Likelihood-ratio limits of the fans' Weibull shape and B10 life, by profiling.
weibull <- function(shape, b10) with(fans, {
  scale <- b10 / (-log(0.9))^(1 / shape)
  sum(ifelse(event == 1, dweibull(time, shape, scale, log = TRUE), pweibull(time, shape, scale, FALSE, TRUE)))
})
level <- survreg(Surv(time, event) ~ 1, fans, control = tight)$loglik[2] - qchisq(0.95, 1) / 2
best <- function(f, range) optimize(f, range, maximum = TRUE, tol = 1e-11)$objective - level
roots <- function(f, low, middle, high) c(uniroot(f, c(low, middle), tol = 1e-12)$root, uniroot(f, c(middle, high), tol = 1e-12)$root)
put("fans weibull", "shape_limits", roots(function(shape) best(function(y) weibull(shape, exp(y)), c(3, 12)), 0.3, 1, 3))
put("fans weibull", "b10_limits", roots(function(b10) best(function(shape) weibull(shape, b10), c(0.1, 5)), 500, 3000, 10000))

subdistribution <- function(name, formula, data, cause, at) {
  x <- model.matrix(formula, data)[, -1]
  fit <- crr(data$time, as.character(data$event), x, failcode = cause, cencode = "0", gtol = 1e-13, maxiter = 100)
  curve <- predict(fit, x[1, ])
  put(name, "estimate", fit$coef)
  put(name, "covariance", fit$var)
  put(name, "log_likelihood", c(fit$loglik.null, fit$loglik))
  put(name, "incidence", curve[findInterval(at, curve[, 1]), 2])
}
subdistribution("melanoma melanoma", ~ sex + age + thickness + ulcer, melanoma, "melanoma", c(1000, 3000))
subdistribution("melanoma other", ~ sex + age + thickness + ulcer, melanoma, "other", c(1000, 3000))
subdistribution("mgus 1", ~ age + sex, mgus, "1", c(100, 300))
subdistribution("mgus 2", ~ age + sex, mgus, "2", c(100, 300))

writeLines(lines, "parametric.csv")
