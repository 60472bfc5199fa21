# Fits each case from `survival cases --of KIND` with survival or cmprsk, and prints the table that `survival verify --of KIND` reads.
#   Rscript tables.R FUNCTION CASES.csv
# A case on which the function stops gets no rows, and its message goes to standard error.
library(survival)

# In R an item is never at risk at its entry, so one at risk from 0 inclusive must enter before 0.
outcome <- function(rows, status = rows$event) if (is.null(rows$entry)) Surv(rows$time, status) else Surv(ifelse(rows$entry == 0, -1, rows$entry), rows$time, status)
causes <- function(rows) sort(setdiff(rows$event, 0))
each <- function(parts, table_of) do.call(rbind, lapply(parts, table_of))
cox <- function(rows, ties) coxph(outcome(rows) ~ x1 + x2, rows, weights = rows$weight, ties = ties, robust = FALSE, eps = 1e-14, toler.chol = 1e-15, iter.max = 100)
coefficients <- function(fit) data.frame(term = names(coef(fit)), estimate = coef(fit), std_err = sqrt(diag(vcov(fit))))

tables <- list(
  summary = function(rows) {
    found <- summary(survfit(outcome(rows) ~ 1, conf.type = "log-log"), rmean = "individual")$table
    data.frame(events = found["events"], median = found["median"], tau = max(rows$time), rmst = found["rmean"], rmst_std_err = found["se(rmean)"])
  },
  quantile = function(rows) {
    found <- quantile(survfit(outcome(rows) ~ 1, conf.type = "log-log"), 0.5)
    data.frame(median = found$quantile, median_lower = found$lower, median_upper = found$upper)
  },
  # The product-limit curve of times rounded down to a multiple of 5 is the life table whose deaths come first.
  grouped = function(rows) {
    fit <- survfit(Surv(5 * floor(time / 5), event) ~ 1, rows)
    data.frame(start = fit$time, at_risk = fit$n.risk, events = fit$n.event, survival = fit$surv, std_err = fit$std.err * fit$surv)[fit$n.event > 0, ]
  },
  survdiff = function(rows) with(survdiff(outcome(rows) ~ group, rows), data.frame(statistic = chisq, p_value = pvalue)),
  multistate = function(rows) each(split(rows, rows$group), function(arm) each(causes(arm), function(cause) {
    fit <- survfit(outcome(arm, factor(arm$event, 0:3)) ~ 1, id = seq_len(nrow(arm)))
    data.frame(group = arm$group[1], cause, time = fit$time, incidence = fit$pstate[, cause + 1], std_err = fit$std.err[, cause + 1])
  })),
  cuminc = function(rows) each(split(rows, rows$group), function(arm) each(causes(arm), function(cause) {
    fit <- cmprsk::cuminc(arm$time, arm$event)[[paste(1, cause)]]
    last <- !duplicated(fit$time, fromLast = TRUE)
    data.frame(group = arm$group[1], cause, time = fit$time[last], incidence = fit$est[last], std_err = sqrt(fit$var[last]))
  })),
  gray = function(rows) if (any(rows$event > 0)) {
    found <- cmprsk::cuminc(rows$time, rows$event, rows$group)$Tests
    # A statistic of -1 is cmprsk's mark for a singular covariance.
    cbind(cause = causes(rows), statistic = ifelse(found[, "stat"] == -1, NA, found[, "stat"]))
  },
  efron = function(rows) coefficients(cox(rows, "efron")),
  breslow = function(rows) coefficients(cox(rows, "breslow")),
  exact = function(rows) coefficients(cox(rows, "exact")),
  crr = function(rows) with(cmprsk::crr(rows$time, rows$event, rows[c("x1", "x2")], gtol = 1e-12, maxiter = 100), data.frame(term = names(coef), estimate = coef, std_err = sqrt(diag(var))))
)

arguments <- commandArgs(trailingOnly = TRUE)
cases <- read.csv(arguments[2])
found <- each(split(cases, cases$case), function(rows) {
  table <- tryCatch(suppressWarnings(tables[[arguments[1]]](rows)), error = function(error) message("case ", rows$case[1], ": ", conditionMessage(error)))
  if (NROW(table) > 0) data.frame(case = rows$case[1], table, row.names = NULL)
})
write.csv(found, row.names = FALSE, quote = FALSE)
