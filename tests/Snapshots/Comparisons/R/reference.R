# Makes the CSV files in this folder: Rscript reference.R
# Last run with survival 3.5-3, cmprsk 2.2-11, km.ci 0.5-6 and npsurv 0.5-0.
suppressMessages({ library(survival); library(cmprsk); library(km.ci); library(npsurv) })
set.seed(1972)
save <- function(rows, name) write.csv(rows, paste0(name, ".csv"), row.names = FALSE, quote = FALSE)
each <- function(items, rows) do.call(rbind, lapply(items, rows))

n <- 180
trial <- data.frame(group = sample(1:3, n, TRUE), stratum = sample(1:2, n, TRUE))
exits <- cbind(runif(n, 0, 45), rexp(n, trial$group / 45), rexp(n, trial$stratum / 50), rexp(n, 1 / 90))
trial$time <- ceiling(apply(exits, 1, min))
trial$cause <- apply(exits, 1, which.min) - 1
trial$entry <- ifelse(runif(n) < 0.4, floor(trial$time * runif(n)), 0)
save(trial, "trial")
trial$event <- trial$cause > 0

# What survdiff does itself.
save(each(c(0, 0.5, 1), function(rho) each(c(FALSE, TRUE), function(stratified) {
  fit <- survdiff(if (stratified) Surv(time, event) ~ group + strata(stratum) else Surv(time, event) ~ group, trial, rho = rho)
  data.frame(rho, stratified, group = 1:3, score = rowSums(cbind(fit$obs - fit$exp)), expected = rowSums(cbind(fit$exp)),
             variance = diag(fit$var), statistic = fit$chisq, p = pchisq(fit$chisq, 2, lower.tail = FALSE))
})), "survdiff")

pairs <- each(combn(3, 2, simplify = FALSE), function(pair) data.frame(first = pair[1], second = pair[2],
  statistic = survdiff(Surv(time, event) ~ group + strata(stratum), trial[trial$group %in% pair, ])$chisq))
save(transform(pairs, holm = p.adjust(pchisq(statistic, 1, lower.tail = FALSE), "holm")), "pairwise")

# survdiff has neither late entry nor other weights, so it is run on each risk set alone and its results are weighted here.
weights <- list("log-rank" = function(n, d) 1 + 0 * n, gehan = function(n, d) n, "tarone-ware" = function(n, d) sqrt(n),
  peto = function(n, d) cumprod(1 - d / (n + 1)), "fh" = function(n, d) { s <- head(c(1, cumprod(1 - d / n)), -1); s^0.5 * (1 - s)^2 })
save(each(c(FALSE, TRUE), function(late) {
  sets <- lapply(sort(unique(trial$time[trial$event])), function(t) {
    at <- transform(trial[trial$time >= t & (!late | trial$entry < t), ], event = event & time == t)
    set <- list(n = nrow(at), d = sum(at$event), u = numeric(3), v = matrix(0, 3, 3))
    here <- sort(unique(at$group))
    if (length(here) > 1 && set$d < set$n) {
      fit <- survdiff(Surv(rep(1, set$n), event) ~ group, at)
      set$u[here] <- fit$obs - fit$exp
      set$v[here, here] <- fit$var
    }
    set
  })
  each(names(weights), function(test) {
    w <- weights[[test]](sapply(sets, `[[`, "n"), sapply(sets, `[[`, "d"))
    u <- Reduce(`+`, Map(function(set, w) w * set$u, sets, w))
    v <- Reduce(`+`, Map(function(set, w) w^2 * set$v, sets, w))
    doses <- c(0, 1, 5)
    data.frame(test, late, statistic = sum(u[-1] * solve(v[-1, -1], u[-1])), trend = sum(doses * u) / sqrt(sum(doses * v %*% doses)))
  })
}), "weighted")

curves <- survfit(Surv(time, event) ~ group, trial)
means <- summary(curves, rmean = 15)$table
points <- summary(curves, times = 10)
contrast <- function(measure, value, error) {
  spread <- sqrt(error[-1]^2 + error[1]^2)
  logSpread <- sqrt((error / value)[-1]^2 + (error / value)[1]^2)
  data.frame(measure, difference = value[-1] - value[1], lower = value[-1] - value[1] - qnorm(0.95) * spread,
    p = 2 * pnorm(-abs(value[-1] - value[1]) / spread), ratio = value[-1] / value[1],
    ratio_upper = value[-1] / value[1] * exp(qnorm(0.95) * logSpread), ratio_p = 2 * pnorm(-abs(log(value[-1] / value[1])) / logSpread))
}
save(rbind(contrast("rmst", means[, "rmean"], means[, "se(rmean)"]), contrast("survival", points$surv, points$std.err)), "contrasts")

# A grid from km.ci's tables of critical values, and the bands it interpolates from them.
save(na.omit(each(c("hall.90", "hall.95", "hall.99", "nair.90", "nair.95"), function(name) {
  table <- as.data.frame(get(paste0("critical.value.", name), asNamespace("km.ci")))
  grid <- expand.grid(from = c(0, 2, 10, 30, 60), to = c(10, 30, 50, 70, 90, 98, 100))
  value <- mapply(function(from, to) c(table[[sprintf("al%02d", from)]], NA)[(to - 8) / 2], grid$from, grid$to)
  data.frame(method = substr(name, 1, 4), level = as.numeric(substr(name, 6, 7)) / 100, grid / 100, value)
})), "critical-values")
save(each(c("hall-wellner", "loghall", "epband", "logep"), function(method) {
  band <- km.ci(survfit(Surv(time, event) ~ 1, trial), tl = 2, tu = 20, method = method)
  data.frame(method, time = band$time, lower = band$lower, upper = band$upper)
}), "bands")

save(each(c(FALSE, TRUE), function(late) {
  fit <- survfit(Surv(entry * late, time, factor(cause, 0:3)) ~ 1, trial, id = seq_len(n), conf.type = "log-log")
  each(1:3, function(cause) {
    rows <- data.frame(late, cause, time = fit$time, incidence = fit$pstate[, cause + 1],
                       std_err = fit$std.err[, cause + 1], lower = fit$lower[, cause + 1], upper = fit$upper[, cause + 1])
    # Under late entry survfit's jackknife is another estimate than the delta method, so that is written out as its double sum.
    if (late) rows[c("std_err", "lower", "upper")] <- list(sapply(fit$time, function(t) {
      upTo <- fit$time <= t
      r <- fit$n.risk[upTo, 1]; all <- rowSums(fit$n.event)[upTo]; own <- fit$n.event[upTo, cause + 1]
      before <- c(1, fit$pstate[, 1])[seq_along(r)]; rest <- tail(rows$incidence[upTo], 1) - rows$incidence[upTo]
      sqrt(sum(ifelse(rest > 0, rest^2 * all / (r * (r - all)), 0) + before^2 * own * (r - own) / r^3 - 2 * rest * before * own / r^2))
    }), NA, NA)
    rows
  })
}), "incidence")
save(each(c(0, 1.5), function(rho) each(c(FALSE, TRUE), function(stratified) each(c(1, 6), function(unit) {
  tests <- cuminc(ceiling(trial$time / unit), trial$cause, trial$group, trial$stratum * stratified, rho = rho)$Tests
  data.frame(rho, stratified, unit, cause = 1:3, statistic = tests[, "stat"], p = tests[, "pv"])
}))), "gray")

visits <- each(seq_len(n), function(row) {
  time <- rweibull(1, 1.5, 20)
  seen <- c(0, cumsum(sample(2:12, 4, TRUE)), Inf)
  ends <- if (runif(1) < 0.04) rep(ceiling(time), 2) else seen[findInterval(time, seen) + 0:1]
  data.frame(left = ends[1], right = ends[2], weight = sample(1:3, 1))
})
save(transform(visits, right = ifelse(is.finite(right), right, NA)), "visits")
fit <- npsurv(cbind(visits$left, visits$right), visits$weight, maxit = 1000, tol = 0)
save(data.frame(left = fit$f$left, right = ifelse(is.finite(fit$f$right), fit$f$right, NA), mass = fit$f$p, log_likelihood = fit$ll), "turnbull")
