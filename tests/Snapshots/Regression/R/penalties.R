# Writes penalties.csv with glmnet and survival, run to tight convergence. Run it from this folder, after data.R.
suppressMessages({ library(survival); library(glmnet) })
read <- function(name) read.csv(if (file.exists(name)) name else file.path("../../../../samples", name))
lines <- "model,figure,values"
put <- function(model, figure, values) lines <<- c(lines, paste(model, figure, paste(sprintf("%.12g", values), collapse = " "), sep = ","))

# glmnet has Breslow's rule for ties. It keeps those censored at an event time at risk by adding a tiny amount,
# which is lost in a large time, so the times are scaled to below 1.
shrunk <- function(name, formula, data, alpha, lambda) {
  x <- model.matrix(formula, data)[, -1]
  fit <- glmnet(x, Surv(data$time / 2048, data$event), "cox", alpha = alpha, lambda = lambda * c(8, 4, 2, 1), thresh = 1e-20, maxit = 1e7)
  put(name, "estimate", fit$beta[, 4])
}

veteran <- read("veteran.csv")
for (alpha in c(0, 0.5, 1)) shrunk(paste0("veteran-", alpha), ~ karno + age + prior + cell, veteran, alpha, 0.1)
shrunk("lung", ~ age + sex + ecog + loss, read("lung.csv"), 1, 0.04)

# R's own search for the variance is coarse, so its marginal likelihood is maximised here.
tight <- coxph.control(eps = 1e-12, toler.chol = 1e-15, iter.max = 200, timefix = FALSE)
frail <- function(name, terms, data, ties) {
  at <- function(theta) {
    formula <- paste0("Surv(time, event) ~ ", terms, " + frailty(id, theta = ", sprintf("%.17g", theta), ", sparse = FALSE)")
    coxph(as.formula(formula), data, ties = ties, control = tight)
  }
  best <- optimize(function(theta) at(theta)$history[[1]]$c.loglik, c(0.01, 3), maximum = TRUE, tol = 1e-9)
  fit <- at(best$maximum)
  own <- !grepl("gamma", names(coef(fit)))
  put(name, "variance", best$maximum)
  put(name, "log_likelihood", best$objective)
  put(name, "estimate", coef(fit)[own])
  put(name, "std_err", sqrt(diag(fit$var))[own])
  put(name, "frailties", exp(coef(fit)[!own][1:4]))
}

frail("kidney", "age + sex", read("kidney.csv"), "efron")
frail("veteran", "karno", transform(veteran, id = factor(cell)), "breslow")

writeLines(lines, "penalties.csv")
