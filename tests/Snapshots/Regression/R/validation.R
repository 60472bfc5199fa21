# Writes validation.csv with survival and riskRegression. Run it from this folder, after data.R.
suppressMessages({ library(survival); library(riskRegression); library(prodlim) })
read <- function(name) read.csv(file.path("../../../../samples", name))
lines <- "model,figure,values"
put <- function(model, figure, values) lines <<- c(lines, paste(model, figure, paste(sprintf("%.12g", values), collapse = " "), sep = ","))
tight <- coxph.control(eps = 1e-14, toler.chol = 1e-15, iter.max = 100, timefix = FALSE)

scored <- function(name, risk, data, horizon) {
  score <- Score(list(risk), Hist(time, event) ~ 1, data, times = horizon, cause = 1, summary = "ipa")
  put(name, "auc", score$AUC$score$AUC)
  put(name, "brier", score$Brier$score$Brier[2])
  put(name, "scaled_brier", score$Brier$score$IPA[2])
  put(name, "errors", c(score$AUC$score$se, score$Brier$score$se[2]))
}

judged <- function(name, fit, data, horizon) {
  risk <- 1 - as.vector(summary(survfit(fit, data), horizon)$surv)
  scored(name, risk, data, horizon)
  harrell <- concordance(Surv(time, event) ~ risk, data, reverse = TRUE, ymax = horizon)
  put(name, "harrell", c(harrell$concordance, sqrt(harrell$var)))
  put(name, "uno", concordance(Surv(time, event) ~ risk, data, reverse = TRUE, ymax = horizon, timewt = "n/G2")$concordance)
  put(name, "observed_expected", (1 - summary(survfit(Surv(time, event) ~ 1, data), horizon)$surv) / mean(risk))
  slope <- coxph(Surv(pmin(time, horizon), event & time <= horizon) ~ log(-log(1 - risk)), data, control = tight)
  put(name, "slope", c(coef(slope), sqrt(vcov(slope))))
}

veteran <- read("veteran.csv")
judged("veteran", coxph(Surv(time, event) ~ karno + age, subset(veteran, arm == "standard"), control = tight), subset(veteran, arm == "test"), 180)

# The first model of McLernon et al. (2023), with times in days.
five <- 5 * 365.25
shaped <- function(time, event, size, grade, nodes) {
  basis <- Hmisc::rcspline.eval(pmin(nodes, 19), c(0, 1, 9), inclx = TRUE)
  data.frame(time, event, size, grade3 = grade == 3, nodes = basis[, 1], bend = basis[, 2])
}
rotterdam <- with(read("rotterdam.csv"), {
  time <- ifelse(recur == 1, rtime, dtime)
  shaped(pmin(time, five), as.numeric((recur == 1 | death == 1) & time <= five), size, grade, nodes)
})
german <- with(read("gbsg.csv"), shaped(rfstime, status, ifelse(size <= 20, "<=20", ifelse(size <= 50, "20-50", ">50")), grade, nodes))
judged("breast", coxph(Surv(time, event) ~ size + grade3 + nodes + bend, rotterdam, control = tight), german, five)

melanoma <- transform(read("melanoma.csv"), event = match(event, c("0", "melanoma", "other")) - 1)
scored("melanoma", with(melanoma, 1 - exp(-thickness * (1 + ulcer) / 12)), melanoma, 2500)

writeLines(lines, "validation.csv")
