# Writes the files beside it with R's haven, an independent writer, and the same table as CSV.
library(haven)
trial <- data.frame(
  USUBJID = c("S-1", "S-1", "S-2", "S-2", "S-3", "S-4"),
  PARAMCD = c("OS", "PFS", "OS", "PFS", "OS", "OS"),
  ARM = c("Drüg", "Drüg", "Placebo", "Placebo", "Drüg", "Placebo"),
  AVAL = c(10.1, 4, 20, 6, tagged_na("A"), 1e-3),
  CNSR = c(0, 0, 1, 0, 0, 2),
  STARTDT = as.Date(c("2020-01-01", "2020-01-01", "1959-12-20", "1959-12-20", "2020-03-01", "2020-02-28")),
  ADTM = as.POSIXct(c("2020-01-11 02:24", "2020-01-05 00:00", "1960-01-09 00:00", "1959-12-26 00:00", NA, "2020-02-29 12:00"), tz = "UTC"))
write_xpt(trial, "adtte-5.xpt", version = 5, name = "ADTTE")
trial$a_name_longer_than_eight_letters <- trial$AVAL
attr(trial$AVAL, "label") <- strrep("a long label ", 8)
write_xpt(trial, "adtte-8.xpt", version = 8, name = "ADTTE")
write.csv(trial, "adtte.csv", row.names = FALSE)
write_dta(trial[1], "trial.dta")
write_dta(trial[1], "trial-12.dta", version = 12)
write_sav(trial[1], "trial.sav")
saveRDS(trial[1], "trial.rds")
save(trial, file = "trial.RData")
write_sas(trial[1], "trial.sas7bdat")
writeBin(readBin("trial.sas7bdat", "raw", 288), "trial.sas7bdat") # Its header is enough.
