# Makes angina-lifetab.csv. Run it from this folder; needs the KMsurv package.
counts <- read.csv("../../../samples/angina.csv")
table <- KMsurv::lifetab(c(counts$start, NA), counts$at_risk[1], counts$censored, counts$events)
columns <- table[c("nrisk", "surv", "se.surv", "pdf", "se.pdf", "hazard", "se.hazard")]
write.csv(columns, "angina-lifetab.csv", row.names = FALSE, quote = FALSE)
