# R's survfit, coxph and tmerge on the files that data.R writes. Run it from this folder.
library(survival)
sample <- function(name) read.csv(file.path("../../../../samples", name))
save <- function(rows, path) write.csv(do.call(rbind, rows), path, row.names = FALSE, quote = FALSE)
figures <- function(x) signif(x, 13)
outcome <- function(event) factor(event, c("0", setdiff(sort(unique(event)), "0")))

# The probabilities at some times, and the areas under them, with errors from survfit's influences.
states <- function(case, data, times, tau, start = 0) {
  data <- data[data$time > start, ]
  data$start <- pmax(data$start, start)
  data$weight <- if (is.null(data$weight)) 1 else data$weight
  fit <- survfit(Surv(start, time, outcome(event)) ~ 1, data, id = id, istate = from, weights = weight, influence = TRUE)
  rows <- findInterval(times, fit$time)
  widths <- diff(pmin(c(start, fit$time, Inf), tau))
  do.call(rbind, lapply(seq_along(fit$states), function(k) data.frame(
    case, state = fit$states[k], figure = c(rep("probability", length(times)), "time_in_state"), time = c(times, tau),
    value = figures(c(fit$pstate[rows, k], sum(c(fit$p0[k], fit$pstate[, k]) * widths))),
    std_err = figures(c(fit$std.err[rows, k], sqrt(sum((fit$influence.pstate[, , k] %*% widths)^2)))))))
}

with_states <- function(data) transform(data, from = ifelse(duplicated(id), c(NA, head(event, -1)), "(start)"))
colon <- with_states(sample("colon-states.csv"))
heart <- with_states(read.csv("heart-states.csv"))
mgus <- with_states(read.csv("mgus-states.csv"))
save(list(
  states("heart", heart, c(10, 100, 365, 1000), 365),
  states("colon", colon, c(180, 730, 1826, 3000), 1826),
  states("colon-observation", subset(colon, arm == "observation"), c(730, 1826), 1826),
  states("colon-landmark", colon, c(730, 1826), 1826, start = 365),
  states("mgus", mgus, c(12, 120, 240, 360), 240),
  states("pbc", read.csv("pbc-states.csv"), c(365, 1826, 3652), 3652)), "states.csv")

# The mean is Σ S(t−) dΛ(t), so its influence follows from those of the two curves.
means <- function(case, data, times) {
  events <- survfit(Surv(start, time, event %in% c("1", "recurrence")) ~ 1, data, id = id, robust = TRUE, influence = TRUE)
  life <- survfit(Surv(start, time, event == "death") ~ 1, data, id = id, robust = TRUE, influence = TRUE)
  stopifnot(identical(events$time, life$time))
  last <- length(life$time)
  before <- c(1, life$surv[-last])
  steps <- diff(c(0, events$cumhaz))
  by_events <- events$influence.chaz - cbind(0, events$influence.chaz[, -last])
  influence <- sweep(by_events, 2, before, "*") + sweep(cbind(0, life$influence.surv[, -last]), 2, steps, "*")
  rows <- findInterval(times, events$time)
  errors <- sapply(rows, function(row) sqrt(sum(rowSums(influence[, 1:row, drop = FALSE])^2)))
  data.frame(case, time = times, value = figures(cumsum(before * steps)[rows]), std_err = figures(errors))
}

# R takes no two events at one time. The first of them is moved a little earlier, which changes no risk set.
valves <- with(sample("valve-seats.csv"), data.frame(id = engine, time = days - 0.25 * duplicated(paste(engine, days), fromLast = TRUE), event))
valves$start <- ifelse(duplicated(valves$id), c(0, head(valves$time, -1)), 0)
cgd <- sample("cgd.csv")
bladder <- sample("bladder.csv")
save(list(
  means("cgd", cgd, c(50, 200, 350)),
  means("cgd-placebo", subset(cgd, arm == "placebo"), c(50, 200, 350)),
  means("valves", valves, c(100, 400, 600, 700)),
  means("bladder", bladder, c(6, 24, 48))), "means.csv")

score <- function(case, fit) data.frame(case, statistic = figures(fit$rscore))
save(list(
  score("cgd", coxph(Surv(start, time, event) ~ arm, cgd, cluster = id, ties = "breslow")),
  score("cgd-centres", coxph(Surv(start, time, event) ~ arm, cgd, cluster = centre, ties = "breslow")),
  score("bladder", coxph(Surv(start, time, event == "recurrence") ~ arm, bladder, cluster = id, ties = "breslow"))), "tests.csv")

model <- function(case, formula, data, ...) {
  fit <- coxph(formula, data, control = coxph.control(eps = 1e-13, toler.chol = 1e-14, iter.max = 50), ...)
  data.frame(case, estimate = figures(coef(fit)), std_err = figures(sqrt(diag(vcov(fit)))))
}

# Each subject's last row is its outcome, and its passing through a state is a measurement that turns from 0 to 1.
merged <- function(data) {
  last <- data[!duplicated(data$id, fromLast = TRUE), ]
  passed <- subset(data, !event %in% c("0", "death"))
  last$dead <- last$event == "death"
  spells <- tmerge(data.frame(id = last$id, one = 1), last[c("id", "time", "dead")], id = id, died = event(time, dead))
  tmerge(spells, passed[c("id", "time")], id = id, passed = tdc(time))
}

pbc <- sample("pbc.csv")
visits <- tmerge(pbc[c("id", "age")], with(pbc, data.frame(id, time, dead = event == "death")), id = id, died = event(time, dead))
visits <- tmerge(visits, sample("pbc-visits.csv"), id = id,
  bilirubin = tdc(day, bilirubin), albumin = tdc(day, albumin), platelets = tdc(day, platelets), ascites = tdc(day, ascites))
save(list(
  model("pbc", Surv(tstart, tstop, died) ~ age + bilirubin + albumin, visits),
  model("pbc-missing", Surv(tstart, tstop, died) ~ platelets + ascites, visits),
  model("heart", Surv(tstart, tstop, died) ~ passed, merged(heart)),
  model("colon", Surv(tstart, tstop, died) ~ passed, merged(colon)),
  model("mgus", Surv(tstart, tstop, died) ~ passed, merged(mgus)),
  model("cgd", Surv(start, time, event) ~ arm + cluster(id), cgd),
  model("colon-transition", Surv(start, time, event == "death") ~ arm, subset(colon, from == "recurrence"))), "models.csv")
