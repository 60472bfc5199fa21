# Makes the CSV files in this folder: Rscript reference.R
# Last run with survival 3.5-3 and survey 4.1-1.
suppressMessages({ library(survival); library(survey) })
set.seed(1982)
n <- 150
d <- data.frame(group = sample(1:3, n, TRUE), stratum = sample(1:2, n, TRUE), family = sample(1:45, n, TRUE), weight = round(runif(n, 0.3, 4), 2))
frailty <- rexp(45)[d$family] + 0.3
exits <- cbind(runif(n, 0, 45), rexp(n, frailty * d$group / 45), rexp(n, frailty / 40))
d$time <- ceiling(apply(exits, 1, min))
d$cause <- apply(exits, 1, which.min) - 1
d$entry <- ifelse(runif(n) < 0.4, floor(d$time * runif(n)), 0)
d$dose <- sample(c(1, 2, 4, 8, 16), n, TRUE)
d$dead <- rbinom(n, 1, plogis(1.4 * log(d$dose / 4) + log(frailty)))
write.csv(d, "sample.csv", row.names = FALSE, quote = FALSE)
d$event <- d$cause > 0
d$row <- seq_len(n)

figures <- do.call(rbind, lapply(c("row", "family"), function(unit) {
  d$unit <- d[[unit]]
  score <- function(formula) { environment(formula) <- environment(); coxph(formula, d, weights = weight, cluster = unit, ties = "breslow")$rscore }
  curve <- summary(survfit(Surv(time, event) ~ 1, d, weights = weight, cluster = unit, robust = TRUE), times = 10)
  states <- survfit(Surv(time, factor(cause)) ~ 1, d, weights = weight, id = row, influence = TRUE)
  at <- max(which(states$time <= 10))
  influence <- states$influence.pstate[, at + 1, 2]
  if (abs(sqrt(sum(influence^2)) - states$std.err[at, 2]) > 1e-12) influence <- influence * d$weight

  # survey multiplies its variances by k/(k - 1) for k units.
  design <- svydesign(~unit, weights = ~weight, data = d)
  shrink <- 1 - 1 / length(unique(d$unit))
  logit <- svyglm(dead ~ log(dose), design, family = quasibinomial, control = glm.control(1e-15, 100))
  b <- unname(coef(logit))
  slopes <- exp(-b[1] / b[2]) * c(-1 / b[2], b[1] / b[2]^2)
  rate <- svyratio(~I(1 * event), ~I(time - entry), design)
  data.frame(unit, log_rank = score(Surv(time, event) ~ factor(group)),
             stratified_late = score(Surv(entry, time, event) ~ factor(group) + strata(stratum)),
             survival = curve$surv, survival_se = curve$std.err,
             incidence = states$pstate[at, 2], incidence_se = sqrt(sum(rowsum(influence, d$unit)^2)),
             median_dose = exp(-b[1] / b[2]), median_dose_se = sqrt(shrink * drop(slopes %*% vcov(logit) %*% slopes)),
             rate = unname(coef(rate)), rate_se = sqrt(shrink) * unname(SE(rate)))
}))
write.csv(figures, "robust.csv", row.names = FALSE, quote = FALSE)

# An assay by glm without its controls, and with them by Fisher scoring on numerical derivatives.
dose <- c(0, 1, 2, 4, 8, 16); dead <- c(6, 9, 15, 25, 34, 40)
write.csv(do.call(rbind, lapply(c("probit", "logit"), function(name) {
  plain <- glm(cbind(dead, 40 - dead) ~ log(dose), binomial(name), subset = dose > 0, control = glm.control(1e-15, 100))
  median <- MASS::dose.p(plain)
  cdf <- binomial(name)$linkinv
  chance <- function(p) p[3] + (1 - p[3]) * c(0, cdf((log(dose[-1]) - p[1]) / p[2]))
  jacobian <- function(p) sapply(1:3, function(k) (chance(p + 1e-6 * (1:3 == k)) - chance(p - 1e-6 * (1:3 == k))) / 2e-6)
  p <- c(1.2, 0.7, 0.15)
  for (step in 1:200) {
    w <- 1 / (chance(p) * (1 - chance(p)))
    information <- crossprod(jacobian(p), 40 * w * jacobian(p))
    p <- p + drop(solve(information, crossprod(jacobian(p), w * (dead - 40 * chance(p)))))
  }
  se <- sqrt(diag(solve(information)))
  data.frame(link = name, median = exp(median[[1]]), median_se = exp(median[[1]]) * attr(median, "SE")[[1]], sigma = 1 / coef(plain)[[2]],
             natural_median = exp(p[1]), natural_median_se = exp(p[1]) * se[1], natural_sigma = p[2], natural_sigma_se = se[2], rate = p[3], rate_se = se[3])
})), "assay.csv", row.names = FALSE, quote = FALSE)

events <- c(0, 1, 30, 5000, 999999, 1000001, 5e9)
write.csv(data.frame(events, t(sapply(events, function(count) setNames(poisson.test(count, r = count)$conf.int, c("lower", "upper"))))), "poisson.csv", row.names = FALSE, quote = FALSE)
