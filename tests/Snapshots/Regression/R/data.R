# Writes the published data sets that the regression tests and the manual use. Run it from this folder.
# The figures are as R's survival, MASS and KMsurv packages distribute them, and their help pages credit each study: among them
# Loprinzi et al. (1994) for lung, McGilchrist and Aisbett (1991) for kidney, and Huster, Brookmeyer and Self (1989) for retinopathy.
library(survival)
save <- function(data, path) write.csv(data, path, row.names = FALSE, quote = FALSE)
sample <- function(name) file.path("../../../../samples", name)

save(with(veteran, data.frame(time, event = status, arm = c("standard", "test")[trt], cell = celltype, karno, age, prior = prior / 10)), sample("veteran.csv"))
save(with(heart, data.frame(id, start, time = stop, event, age = round(age + 48, 2), surgery, transplant)), sample("heart.csv"))
save(with(MASS::Melanoma, data.frame(time, event = c("melanoma", "0", "other")[status], sex = c("female", "male")[sex + 1], age, thickness, ulcer)), sample("melanoma.csv"))
save(rotterdam, sample("rotterdam.csv"))
save(gbsg, sample("gbsg.csv"))
save(with(genfan, data.frame(time = hours, event = status)), sample("fans.csv"))

save(na.omit(with(lung, data.frame(time, event = status - 1, inst, age, sex, ecog = ph.ecog, loss = wt.loss))), "lung.csv")
save(with(kidney, data.frame(id, time, event = status, age, sex, disease)), "kidney.csv")
save(with(retinopathy, data.frame(id, time = futime, event = status, type, treated = trt, risk)), "retinopathy.csv")
save(with(ovarian, data.frame(time = futime, event = fustat, age, residual = resid.ds, arm = rx)), "ovarian.csv")
save(with(imotor, data.frame(time, event = status, temperature = temp)), "motors.csv")
save(with(mgus2, data.frame(time = ifelse(pstat == 1, ptime, futime), event = ifelse(pstat == 1, 1, 2 * death), age, sex)), "mgus.csv")
data(bcdeter, package = "KMsurv")
save(with(bcdeter, data.frame(left = lower, right = upper, arm = c("radiotherapy", "with-chemotherapy")[treat])), "cosmesis.csv")
