# Writes seeded samples and what R's survival package computes from them. Run it in this folder: Rscript make.R
library(survival)
set.seed(1958)

draw <- function(n, late = FALSE, weight = 1, digits = 0) {
  time <- round(rexp(n, 1 / 12), digits) + 1
  entry <- if (late) floor(time * runif(n) * rbinom(n, 1, 0.6)) else 0
  data.frame(time, event = rbinom(n, 1, 0.7), entry, weight)
}
leukemia <- cbind(read.csv("../../../../samples/leukemia.csv"), entry = 0, weight = 1)
samples <- list(
  "6-MP" = leukemia[leukemia$arm == "6-MP", -3],
  "placebo" = leukemia[leukemia$arm == "placebo", -3],
  "ties" = draw(80),
  "distinct" = draw(30, digits = 6),
  "late" = draw(80, late = TRUE),
  "counts" = draw(40, weight = sample(5, 40, TRUE)),
  "late counts" = draw(60, late = TRUE, weight = sample(5, 60, TRUE)),
  "fractions" = draw(40, weight = round(runif(40, 0.2, 3), 2)),
  "sampling" = draw(40, weight = round(runif(40, 0.2, 3), 2)),
  "late sampling" = draw(60, late = TRUE, weight = round(runif(60, 0.2, 3), 2)))

fit <- function(name, scale) {
  data <- cbind(samples[[name]], id = seq_len(nrow(samples[[name]])))
  outcome <- if (any(data$entry > 0)) Surv(entry, time, event) ~ 1 else Surv(time, event) ~ 1
  survfit(outcome, data, weights = weight, id = id, robust = grepl("sampling", name), conf.type = scale, conf.int = 0.9)
}
save <- function(file, rows) write.csv(do.call(rbind, lapply(names(samples), function(name) cbind(sample = name, rows(name)))), file, row.names = FALSE, quote = FALSE)
scales <- c(LogLog = "log-log", Log = "log", Plain = "plain", Logit = "logit", Arcsine = "arcsin")

save("samples.csv", function(name) samples[[name]])
save("curves.csv", function(name) {
  f <- fit(name, "log")
  limits <- lapply(scales, function(scale) with(fit(name, scale), data.frame(lower, upper)))
  rows <- with(f, data.frame(time, at_risk = n.risk, events = n.event, survival = surv, std_err = if (logse) surv * std.err else std.err, cum_hazard = cumhaz, cum_hazard_std_err = std.chaz, limits))
  rows[rows$time %in% samples[[name]]$time, ]
})
save("summaries.csv", function(name) {
  f <- fit(name, "log-log")
  means <- summary(f, rmean = 20)$table
  with(quantile(f, c(0.25, 0.5, 0.75)), data.frame(probability = c(0.25, 0.5, 0.75), quantile, lower, upper, rmst = means[["rmean"]], rmst_std_err = means[["se(rmean)"]]))
})
