# Prints what irace reads from each parameter file, in the form that space_readers.py describes.
for (file in commandArgs(trailingOnly = TRUE)) {
  space <- irace::readParameters(file)
  for (name in space$names) {
    domain <- if (is.null(space$domains)) space$domain[[name]] else space$domains[[name]]
    scale <- if (is.function(space$get)) space$get(name)$transform else space$transform[[name]]
    condition <- space$conditions[[name]]
    parent <- all.vars(condition)
    values <- character()
    if (length(parent) > 0) {
      values <- if (is.null(space$domains)) space$domain[[parent]] else space$domains[[parent]]
      values <- Filter(function(x) eval(condition, setNames(list(x), parent)), values)
    }
    type <- c(c = "choice", i = "integer", r = "real")[[space$types[[name]]]]
    cat(file, name, type, paste(domain, collapse = ","), isTRUE(scale == "log"), "",
        paste(parent, collapse = ","), paste(values, collapse = ","), sep = "\t")
    cat("\n")
  }
}
