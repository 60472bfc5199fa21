# Fits R's survfit to each case from `survival cases`, and prints the table that `survival verify` reads.
#   Rscript survfit.R CASES.csv [as-is]
# With as-is, survfit keeps its default tie tolerance and limits, and std_err is the fit's own std.err.
library(survival)

arguments <- commandArgs(trailingOnly = TRUE)
as_is <- "as-is" %in% arguments
cases <- read.csv(arguments[1])
if (is.null(cases$weight)) cases$weight <- 1

table_of <- function(rows) {
  # In R an item is never at risk at its entry, so one at risk from 0 inclusive must enter before 0.
  outcome <- if (is.null(rows$entry)) Surv(rows$time, rows$event) else Surv(ifelse(rows$entry == 0, -1, rows$entry), rows$time, rows$event)
  fit <- survfit(outcome ~ 1, weights = rows$weight, robust = FALSE, timefix = as_is, conf.type = if (as_is) "log" else "log-log")
  data.frame(
    case = rows$case[1], time = sprintf("%.17g", fit$time), at_risk = fit$n.risk, events = fit$n.event, censored = fit$n.censor,
    survival = fit$surv, std_err = if (as_is) fit$std.err else fit$std.err * fit$surv, lower = fit$lower, upper = fit$upper,
    cum_hazard = fit$cumhaz, cum_hazard_std_err = fit$std.chaz
  )
}

write.csv(do.call(rbind, lapply(split(cases, cases$case), table_of)), row.names = FALSE, quote = FALSE)
