# Times R on the columns that the benchmark saved. Prints the seconds and one figure to compare.
arguments <- commandArgs(trailingOnly = TRUE)
path <- function(name) file.path(arguments[2], name)
column <- function(name) readBin(path(name), "double", file.size(path(name)) / 8)
rows <- function(...) as.data.frame(sapply(c(...), column, simplify = FALSE))

# The median of three runs, or one run if it takes over ten seconds.
report <- function(fit, figure) {
  seconds <- system.time(result <- fit())[["elapsed"]]
  if (seconds < 10) seconds <- median(c(seconds, replicate(2, system.time(fit())[["elapsed"]])))
  cat(sprintf("%.6f %.15g\n", seconds, figure(result)))
}

prodlim_error <- function(fit) fit$se.surv[findInterval(500, fit$time)]

switch(arguments[1],
  versions = {
    packages <- intersect(c("survival", "prodlim", "data.table", "npsurv", "cmprsk"), .packages(all.available = TRUE))
    cat(paste0("R ", getRversion(), ", "), paste(packages, sapply(packages, function(name) format(packageVersion(name))), collapse = ", "), sep = "")
  },
  survfit = {
    library(survival)
    data <- rows("time", "event")
    report(
      function() survfit(Surv(time, event) ~ 1, data, timefix = FALSE, conf.type = "none"),
      function(fit) (fit$surv * fit$std.err)[findInterval(500, fit$time)])
  },
  prodlim = {
    library(prodlim)
    data <- rows("time", "event")
    report(function() prodlim(Hist(time, event) ~ 1, data), prodlim_error)
  },
  fread = {
    library(prodlim)
    data.table::setDTthreads(0)
    report(function() prodlim(Hist(time, event) ~ 1, data.table::fread(path("days.csv"), data.table = FALSE)), prodlim_error)
  },
  states = {
    library(survival)
    data <- read.csv(path("states.csv"))
    data$event <- factor(data$event, c("0", "ill", "dead"))
    report(
      function() survfit(Surv(start, time, event) ~ 1, data, id = id, timefix = FALSE, conf.type = "none"),
      function(fit) fit$std.err[findInterval(500, fit$time), fit$states == "ill"])
  },
  survdiff = {
    library(survival)
    data <- rows("time", "event", "group")
    report(function() survdiff(Surv(time, event) ~ group, data), function(test) test$chisq)
  },
  coxph.fit = {
    library(survival)
    y <- Surv(column("time"), column("event"))
    x <- matrix(column("x"), nrow(y))
    report(
      function() coxph.fit(x, y, NULL, NULL, NULL, coxph.control(), NULL, "efron", NULL, resid = FALSE),
      function(fit) fit$coefficients[1] / sqrt(fit$var[1, 1]))
  },
  survreg = {
    library(survival)
    y <- Surv(column("time"), column("event"))
    x <- matrix(column("x"), nrow(y))
    report(function() survreg(y ~ x), function(fit) fit$coefficients[2] / sqrt(fit$var[2, 2]))
  },
  crr = {
    suppressMessages(library(cmprsk))
    data <- rows("time", "cause")
    x <- matrix(column("x"), nrow(data))
    report(function() crr(data$time, data$cause, x), function(fit) fit$coef[1] / sqrt(fit$var[1, 1]))
  },
  auc = ,
  brier = {
    suppressMessages({ library(survival); library(riskRegression); library(prodlim) })
    data <- rows("time", "event")
    risk <- column("risk")
    report(
      function() Score(list(risk), Hist(time, event) ~ 1, data, times = 500, metrics = arguments[1], null.model = FALSE, se.fit = FALSE),
      function(score) if (arguments[1] == "auc") score$AUC$score$AUC else score$Brier$score$Brier)
  },
  glmnet = {
    suppressMessages(library(glmnet))
    y <- cbind(time = column("time"), status = column("event"))
    x <- matrix(column("x"), nrow(y))
    report(
      function() glmnet(x, y, family = "cox", lambda = column("lambda")),
      function(fit) { writeBin(as.vector(fit$beta), path("path")); length(fit$lambda) })
  },
  npsurv = {
    suppressMessages(library(npsurv))
    data <- rows("left", "right")
    report(function() npsurv(cbind(L = data$left, R = data$right)), function(fit) fit$ll)
  })
