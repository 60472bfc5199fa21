# Fits each case from `survival cases --of KIND` with survival, and prints its tables as broom lays them out.
#   Rscript broom.R km|cox|ratios|glance|weibull CASES.csv
library(survival)
library(broom)

cox <- function(rows) coxph(Surv(time, event) ~ x1 + x2, rows, eps = 1e-14, toler.chol = 1e-15, iter.max = 100)
tables <- list(
  km = function(rows) tidy(survfit(Surv(time, event) ~ 1, rows)),
  cox = function(rows) tidy(cox(rows), conf.int = TRUE),
  ratios = function(rows) tidy(cox(rows), exponentiate = TRUE),
  glance = function(rows) glance(cox(rows))[c("n", "nevent", "statistic.log", "p.value.log", "statistic.sc", "p.value.sc", "logLik", "AIC", "BIC")],
  weibull = function(rows) tidy(survreg(Surv(time, event) ~ x1 + x2, rows, control = survreg.control(maxiter = 200, rel.tolerance = 1e-13)))
)

arguments <- commandArgs(trailingOnly = TRUE)
cases <- read.csv(arguments[2])
found <- lapply(split(cases, cases$case), function(rows) cbind(case = rows$case[1], suppressWarnings(tables[[arguments[1]]](rows))))
write.csv(do.call(rbind, found), row.names = FALSE)
