# R's fits for bench/indices.py. Usage: Rscript indices.R TASK ROWS.csv [TERMS TERMS]
# Prints the seconds that the fits took, then the answers to compare, one a line.
arguments <- commandArgs(TRUE)
task <- arguments[1]
d <- read.csv(arguments[2], stringsAsFactors = TRUE)
d$year <- factor(d$year)
d$seen <- as.integer(d$count > 0)
positive <- transform(d[d$seen == 1, ], log_rate = log(count / effort))

# The models of a deviance table: the null model, then one more term at a time.
deviances <- function(response, terms, fit) {
  terms <- c("1", strsplit(terms, " ")[[1]])
  sapply(seq_along(terms), function(k) deviance(fit(reformulate(terms[1:k], response))))[-1]
}
mixed <- ~ year + mode + area + (1 | year:area)
year_effects <- function(coefficients) coefficients[grep("^year", names(coefficients))]
if (task != "glm") invisible(loadNamespace(task))

seconds <- system.time(answers <- switch(task,
  glm = c(
    deviances("seen", arguments[3], function(f) glm(f, binomial, d)),
    deviances("log_rate", arguments[4], function(f) lm(f, positive))
  ),
  lme4 = c(
    year_effects(lme4::fixef(lme4::glmer(update(mixed, seen ~ .), d, binomial))),
    year_effects(lme4::fixef(lme4::lmer(update(mixed, log_rate ~ .), positive)))
  ),
  glmmTMB = {
    cells <- aggregate(cbind(seen, missed = 1 - seen) ~ year + mode + area, d, sum)
    fit <- glmmTMB::glmmTMB(update(mixed, cbind(seen, missed) ~ .), cells, binomial)
    year_effects(glmmTMB::fixef(fit)$cond)
  }
))[["elapsed"]]
cat(sprintf("%.12g", c(seconds, answers)), sep = "\n")
