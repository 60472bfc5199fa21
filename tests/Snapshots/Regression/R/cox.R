# Writes cox.csv with R 4.2 and survival 3.5-3, run to tight convergence. Run it from this folder, after data.R.
library(survival)
read <- function(name) read.csv(if (file.exists(name)) name else file.path("../../../../samples", name), stringsAsFactors = TRUE)
tight <- coxph.control(eps = 1e-14, toler.chol = 1e-15, iter.max = 100, timefix = FALSE)
lines <- "model,figure,values"
put <- function(model, figure, values) lines <<- c(lines, paste(model, figure, paste(sprintf("%.12g", values), collapse = " "), sep = ","))
some <- function(values) as.matrix(values)[seq(1, NROW(values), by = 9), ]

pin <- function(name, formula, data, ties = "efron", at = c(30, 200), ...) {
  call <- match.call(expand.dots = TRUE)
  call[[1]] <- quote(coxph); call$name <- NULL; call$at <- NULL; call$control <- tight; call$model <- TRUE
  fit <- eval(call, parent.frame())
  if (ties == "exact") class(fit) <- "coxph" # With late entry R leaves this unset.
  put(name, "estimate", coef(fit))
  put(name, "covariance", vcov(fit))
  put(name, "log_likelihood", fit$loglik)
  put(name, "tests", c(fit$wald.test, fit$score))
  if (!is.null(fit$rscore)) put(name, "robust_score", fit$rscore)
  put(name, "concordance", fit$concordance[c("concordance", "std")])
  if (ties == "exact") return(invisible(fit))
  for (type in c("martingale", "deviance", "score", "dfbeta")) put(name, type, some(residuals(fit, type, weighted = type == "dfbeta")))
  put(name, "schoenfeld_squares", colSums(as.matrix(residuals(fit, "schoenfeld"))^2))
  for (scale in c("km", "identity", "rank", "log")) put(name, paste0("zph_", scale), cox.zph(fit, scale)$table[, "chisq"])
  for (row in c(1, nrow(data) - 1)) {
    curve <- summary(survfit(fit, data[row, ], conf.type = "log-log"), at)
    put(name, if (row == 1) "first_curve" else "late_curve", curve$surv)
    if (is.null(fit$weights) && is.null(fit$naive.var)) put(name, if (row == 1) "first_limits" else "late_limits", c(curve$std.err, curve$lower, curve$upper))
  }
  invisible(fit)
}

veteran <- read("veteran.csv"); heart <- read("heart.csv"); lung <- read("lung.csv"); kidney <- read("kidney.csv")
eyes <- read("retinopathy.csv"); ovarian <- read("ovarian.csv"); melanoma <- read("melanoma.csv")
veteran$w <- 0.5 + veteran$age %% 5 / 2
heart$w <- 0.5 + heart$id %% 4

# Sampling weights are scaled so that the events add up to their effective number.
effective <- function(data) with(data, w * sum(w * event) / sum(w^2 * event))
veteran$sampled <- effective(veteran)
heart$sampled <- effective(heart)

main <- pin("veteran", Surv(time, event) ~ arm + cell + karno + age, veteran)
pin("veteran-breslow", Surv(time, event) ~ arm + cell + karno + age, veteran, ties = "breslow")
pin("veteran-exact", Surv(time, event) ~ arm + cell + karno + age, veteran, ties = "exact")
pin("veteran-product", Surv(time, event) ~ karno + cell + karno:cell, veteran)
veteran$slopes <- model.matrix(~ karno:cell - 1, veteran) # survfit refuses a product without its parts.
pin("veteran-nested", Surv(time, event) ~ arm + slopes, veteran)
pin("veteran-strata", Surv(time, event) ~ karno + age + strata(cell), veteran, at = c(30, 100))
pin("veteran-offset", Surv(time, event) ~ karno + arm + offset(prior), veteran)
pin("veteran-sampling", Surv(time, event) ~ karno + cell, veteran, weights = sampled, robust = TRUE)
pin("veteran-fractional", Surv(time, event) ~ karno + cell, veteran, weights = w, robust = FALSE)
pin("heart", Surv(start, time, event) ~ age + surgery + transplant, heart)
pin("heart-exact", Surv(start, time, event) ~ age + surgery + transplant, heart, ties = "exact")
pin("heart-clusters", Surv(start, time, event) ~ age + transplant + strata(surgery), heart, weights = sampled, cluster = id)
pin("lung", Surv(time, event) ~ age + ecog + loss + strata(sex), lung, cluster = inst)
pin("kidney", Surv(time, event) ~ age + sex + disease, kidney, cluster = id)
pin("retinopathy", Surv(time, event) ~ treated + type + risk + treated:type, eyes, cluster = id, at = c(10, 40))
pin("ovarian", Surv(time, event) ~ age + residual + arm, ovarian, robust = TRUE, at = c(200, 600))
pin("melanoma", Surv(time, event == "melanoma") ~ sex + thickness + ulcer, melanoma, at = c(1000, 3000))

# Each covariate given the others.
terms <- attr(terms(main), "term.labels")
without <- lapply(terms, function(term) update(main, paste(". ~ . -", term)))
put("veteran", "terms_likelihood_ratio", sapply(without, function(fit) 2 * (main$loglik[2] - fit$loglik[2])))
put("veteran", "terms_wald", sapply(main$assign, function(own) coef(main)[own] %*% solve(vcov(main)[own, own], coef(main)[own])))
put("veteran", "terms_score", sapply(without, function(fit) update(main, init = replace(0 * coef(main), names(coef(fit)), coef(fit)))$score))
put("veteran", "baseline", with(basehaz(main, centered = FALSE), hazard[findInterval(c(30, 200), time)]))
put("veteran", "adjusted", sapply(levels(veteran$arm), function(level) mean(summary(survfit(main, transform(veteran, arm = level)), 100)$surv)))

spells <- survSplit(Surv(time, event) ~ karno, veteran, cut = c(90, 180), episode = "period")
put("veteran-split", "estimate", coef(coxph(Surv(tstart, time, event) ~ karno + I(karno * (period == 2)) + I(karno * (period == 3)), spells, control = tight)))

# Firth's likelihood, from coxph's own value and information at fixed coefficients, climbed by a general maximiser.
x <- model.matrix(~ karno + prior, veteran[1:30, ])[, -1] / rep(c(50, 1), each = 30)
penalised <- function(beta) {
  at <- coxph.fit(x, Surv(veteran$time[1:30], veteran$event[1:30]), NULL, NULL, beta, coxph.control(iter.max = 0), NULL, "efron", NULL)
  at$loglik[1] - determinant(at$var)$modulus[1] / 2
}
slope <- function(beta, j, h = 1e-3) sum(c(1, -8, 8, -1) * sapply(c(-2, -1, 1, 2) * h, function(move) penalised(replace(beta, j, beta[j] + move)))) / (12 * h)
best <- function(beta, j) replace(beta, j, uniroot(function(value) slope(replace(beta, j, value), j), c(-6, 6), tol = 1e-13)$root)
top <- Reduce(best, rep(1:2, 25), c(0, 0))
fall <- function(j, value) 2 * (penalised(top) - penalised(best(replace(top, j, value), 3 - j)))
limit <- function(j, side) uniroot(function(value) fall(j, value) - qchisq(0.95, 1), sort(top[j] + c(0, 3 * side)), tol = 1e-13)$root
put("veteran-firth", "estimate", top / c(50, 1))
put("veteran-firth", "limits", c(limit(1, -1) / 50, limit(2, -1), limit(1, 1) / 50, limit(2, 1)))
put("veteran-firth", "likelihood_ratio", c(fall(1, 0), fall(2, 0)))

writeLines(lines, "cox.csv")
