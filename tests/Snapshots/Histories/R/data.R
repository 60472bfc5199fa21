# Writes the published data sets with many rows to a subject. Run it from this folder.
# The figures are as R's survival package distributes them, and its help pages credit each study: Moertel et al. (1990) for colon,
# Crowley and Hu (1977) for heart, Kyle et al. (2002) for mgus2, Murtaugh et al. (1994) for pbcseq, Fleming and Harrington (1991) for cgd,
# Byar's trial for bladder1 (Andrews and Herzberg 1985), and Nelson (1995) for valveSeat.
library(survival)
data(reliability)
save <- function(data, path) write.csv(data, path, row.names = FALSE, quote = FALSE, na = "")
sample <- function(name) file.path("../../../../samples", name)

# An illness on the day of death is moved half a day earlier, as a subject makes one transition at a time.
illness_death <- function(subjects, illness, ill_at, is_ill, end, is_dead) {
  ill_at <- ifelse(is_ill & is_dead & ill_at == end, ill_at - 0.5, ill_at)
  last <- ifelse(is_dead, "death", "0")
  first <- data.frame(subjects, start = 0, time = ifelse(is_ill, ill_at, end), event = ifelse(is_ill, illness, last))
  second <- data.frame(subjects, start = ill_at, time = end, event = last)[is_ill & ill_at < end, ]
  both <- rbind(first, second)
  both[order(both$id, both$start), ]
}

recurrence <- subset(colon, etype == 1)
death <- subset(colon, etype == 2)
arms <- data.frame(id = death$id, arm = c("observation", "levamisole", "levamisole+5-FU")[death$rx])
save(illness_death(arms, "recurrence", recurrence$time, recurrence$status == 1, death$time, death$status == 1), sample("colon-states.csv"))
save(with(mgus2, illness_death(data.frame(id, sex), "malignancy", ptime, pstat == 1, futime, death == 1)), "mgus-states.csv")
continued <- duplicated(heart$id, fromLast = TRUE)
save(with(heart, data.frame(id, start, time = stop, event = ifelse(continued, "transplant", c("0", "death")[event + 1]))), "heart-states.csv")

patients <- pbcseq[!duplicated(pbcseq$id), ]
save(with(patients, data.frame(id, time = futime, event = c("0", "transplant", "death")[status + 1], age = round(age, 2), sex)), sample("pbc.csv"))
save(with(pbcseq, data.frame(id, day, bilirubin = bili, albumin, platelets = platelet, ascites)), sample("pbc-visits.csv"))

# Patients pass to and fro between normal and raised bilirubin, and begin in either.
visits <- subset(pbcseq, day < futime)
level <- ifelse(visits$bili > 2, "raised", "normal")
is_last <- !duplicated(visits$id, fromLast = TRUE)
following <- c(level[-1], NA)
save(with(visits, data.frame(
  id, start = day, time = ifelse(is_last, futime, c(day[-1], NA)), from = level,
  event = ifelse(is_last, c("0", "transplant", "death")[status + 1], ifelse(following == level, "0", following)))), "pbc-states.csv")

save(with(cgd, data.frame(id, start = tstart, time = tstop, event = status, arm = c("placebo", "interferon")[treat], centre = as.integer(center))), sample("cgd.csv"))
save(with(valveSeat, data.frame(engine = id, days = time, event = status)), sample("valve-seats.csv"))
save(with(subset(bladder1, stop > 0), data.frame(id, start, time = stop, event = c("0", "recurrence", "death", "death")[status + 1], arm = treatment)), sample("bladder.csv"))
