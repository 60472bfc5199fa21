# Writes terms.csv with rms and survival, run to tight convergence. Run it from this folder, after data.R.
suppressMessages(library(rms))
read <- function(name) read.csv(if (file.exists(name)) name else file.path("../../../../samples", name), stringsAsFactors = TRUE)
lines <- "model,figure,values"
put <- function(model, figure, values) lines <<- c(lines, paste(model, figure, paste(sprintf("%.12g", values), collapse = " "), sep = ","))

# Under 100 rows, and with ties at an end, rms moves its outer knots. So it is given the plain quantiles.
knots <- function(x, count) {
  outer <- if (count == 3) 0.1 else if (count <= 6) 0.05 else 0.025
  unname(quantile(x, seq(outer, 1 - outer, length.out = count)))
}

pin <- function(name, formula, data, first, second) {
  fit <- cph(formula, data, eps = 1e-13, tol = 1e-15, iter.max = 100, x = TRUE, y = TRUE)
  put(name, "estimate", coef(fit))
  put(name, "covariance", vcov(fit))
  put(name, "log_likelihood", fit$loglik)
  effect <- contrast(fit, first, second)
  put(name, "contrast", c(effect$Contrast, effect$SE))
  fit
}

veteran <- read("veteran.csv")
lung <- read("lung.csv")
k4 <- knots(veteran$karno, 4)
fit <- pin("veteran", Surv(time, event) ~ rcs(karno, k4) + arm, veteran, list(karno = 40, arm = "test"), list(karno = 80, arm = "test"))
put("veteran", "knots", k4)
put("veteran", "wald", anova(fit)[1:3, "Chi-Square"])

k5 <- knots(lung$age, 5)
k3 <- knots(sqrt(lung$loss + 30), 3)
lung$root <- sqrt(lung$loss + 30)
fit <- pin("lung", Surv(time, event) ~ rcs(age, k5) + rcs(root, k3) + sex + rcs(root, k3):sex, lung,
  list(age = 75, root = sqrt(60), sex = 2), list(age = 50, root = sqrt(30), sex = 2))
put("lung", "knots", c(k5, k3))

weibull <- psm(Surv(time, event) ~ rcs(age, k5) + sex, lung, control = survreg.control(rel.tolerance = 1e-13))
put("lung-weibull", "estimate", c(coef(weibull), log(weibull$scale)))
put("lung-weibull", "covariance", weibull$var)

melanoma <- read("melanoma.csv")
basis <- Hmisc::rcspline.eval(log(melanoma$thickness), knots(log(melanoma$thickness), 3), inclx = TRUE)
cause <- ifelse(melanoma$event == "melanoma", 1, ifelse(melanoma$event == "0", 0, 2))
competing <- cmprsk::crr(melanoma$time, cause, basis, gtol = 1e-13, maxiter = 100)
put("melanoma-fine-gray", "estimate", competing$coef)
put("melanoma-fine-gray", "covariance", competing$var)

writeLines(lines, "terms.csv")
