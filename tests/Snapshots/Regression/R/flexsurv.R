# Writes flexsurv.csv, awkward.csv and awkward-fits.csv with flexsurv 2.3.2. Run it from this folder, after data.R.
library(flexsurv)
read <- function(name) read.csv(if (file.exists(name)) name else file.path("../../../../samples", name), stringsAsFactors = TRUE)
lines <- "model,figure,values"
put <- function(model, figure, values, digits) {
  lines <<- c(lines, paste(model, figure, paste(sprintf("%.*g", digits, values), collapse = " "), sep = ","))
}

cosmesis <- read("cosmesis.csv")
cosmesis$left[cosmesis$left == 0] <- NA
veteran <- read("veteran.csv")
cases <- list(
  veteran = list(Surv(time, event) ~ I((karno - 60) / 20), veteran, data.frame(karno = 60)),
  heart = list(Surv(start, time, event) ~ surgery, read("heart.csv"), data.frame(surgery = 0)),
  cosmesis = list(Surv(left, right, type = "interval2") ~ 1, cosmesis, NULL))
dists <- c(gompertz = "gompertz", gamma = "gamma", `generalised-gamma` = "gengamma")

for (name in names(cases)) for (family in c(names(dists), "royston-parmar:1", "royston-parmar:2")) {
  case <- cases[[name]]
  ends <- with(case[[2]], if (name == "cosmesis") na.omit((ifelse(is.na(left), 0, left) + right) / 2) else time[event == 1])
  fit_by <- function(control) {
    if (family %in% names(dists)) return(flexsurvreg(case[[1]], data = case[[2]], dist = dists[[family]], control = control))
    knots <- quantile(log(ends), seq(0, 1, length.out = 2 + as.integer(sub(".*:", "", family))))
    flexsurvspline(case[[1]], data = case[[2]], knots = knots[-c(1, length(knots))], bknots = range(knots), control = control)
  }

  # optim and the Hessian take differences, which need each parameter on the scale of its error.
  rough <- fit_by(list(maxit = 1000))
  fit <- fit_by(list(reltol = 1e-16, maxit = 10000, parscale = sqrt(diag(rough$cov))))
  model <- paste(name, family)
  figure <- function(kind, ...) summary(fit, newdata = case[[3]], type = kind, ci = FALSE, tidy = TRUE, ...)$est
  put(model, "log_likelihood", fit$loglik, 9)
  put(model, "survival", figure("survival", t = c(10, 30)), 5)
  put(model, "hazard", figure("hazard", t = 30), 5)
  put(model, "quantile", figure("quantile", quantiles = 0.25), 5)
  put(model, "restricted_mean", figure("rmst", t = 50), 5)
  if (name != "cosmesis") put(model, "effect", c(abs(tail(fit$res[, "est"], 1)), tail(fit$res[, "se"], 1)), 4)
}
writeLines(lines, "flexsurv.csv")

# Small, skewed, tied, contaminated or heavily censored samples, in units from a thousandth to a million.
set.seed(1974)
awkward <- do.call(rbind, lapply(1:200, function(id) {
  repeat {
    n <- sample(c(8, 12, 20, 40, 80), 1)
    x <- if (id %% 3 == 0) rep(0:1, length.out = n) else rep(0, n)
    time <- rgengamma(n, x / 2, sample(c(0.1, 0.5, 1, 2), 1), sample(c(-3, -1, -0.1, 0, 0.3, 1, 3), 1))
    if (id %% 5 == 0) time <- time * ifelse(runif(n) < 0.2, 30, 1)
    end <- quantile(time, sample(c(0.4, 0.7, 1), 1)) * if (id %% 2 == 0) 1 else runif(n, 0.5, 3)
    seen <- signif(pmin(time, end) * 10^sample(-3:6, 1), if (id %% 7 == 0) 2 else 5)
    event <- as.integer(time <= end)
    if (length(unique(seen[event == 1])) >= 5 && all(tapply(event, x, sum) >= 2)) return(data.frame(id, time = seen, event, x))
  }
}))
write.csv(awkward, "awkward.csv", row.names = FALSE, quote = FALSE)

# At a large |Q| the argument x of pgamma underflows, and pgengamma then gives 0 for a tail that is x^a/Γ(a + 1). With Q > 0 a censored
# row so gets the survival 1. This is what such rows should add to the log-likelihood.
underflow <- function(rows, estimates) {
  q <- estimates[3]
  log_x <- q * (log(rows$time) - estimates[1] - c(estimates, 0)[4] * rows$x) / estimates[2] - log(q^2)
  lost <- q > 0 & rows$event == 0 & exp(log_x) == 0
  sum(log(-expm1(log_x[lost] / q^2 - lgamma(1 + 1 / q^2))))
}

# Where optim stops on a flat ridge depends on the processor. So pinned estimates are kept, and only their likelihood is computed
# anew; delete awkward-fits.csv to search again. A sample on which flexsurv fails has no estimates.
pinned <- if (file.exists("awkward-fits.csv")) read.csv("awkward-fits.csv", colClasses = "character")
fits <- sapply(split(awkward, awkward$id), function(rows) {
  id <- rows$id[1]
  formula <- if (any(rows$x > 0)) Surv(time, event) ~ x else Surv(time, event) ~ 1
  fit_by <- function(...) suppressWarnings(flexsurvreg(formula, data = rows, dist = "gengamma", hessian = FALSE, ...))
  text <- if (is.null(pinned)) tryCatch(paste(sprintf("%.17g", fit_by()$res[, "est"]), collapse = " "), error = function(e) "")
          else pinned$estimates[id]
  estimates <- as.numeric(strsplit(text, " ")[[1]])
  if (text == "") return(paste(id, text, "NA", "NA", sep = ","))
  reported <- fit_by(inits = estimates, fixedpars = TRUE)$loglik
  paste(id, text, sprintf("%.10g", reported), sprintf("%.10g", reported + underflow(rows, estimates)), sep = ",")
})
writeLines(c("id,estimates,reported,log_likelihood", fits), "awkward-fits.csv")
