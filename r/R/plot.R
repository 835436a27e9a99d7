#' Plot estimates with their intervals
#'
#' Draws one quantity by year, or else by age or by group. An estimate that must not be trusted, such as one that is
#' confounded or did not converge, is a cross, and the reason is written above the plot.
#'
#' @param x A result of [baranov_run()], or one of its analyses.
#' @param term A `term` of [tidy.baranov_result()]. The default is F, or else the first.
#' @param analysis The name of an analysis. The default is the first that has estimates.
#' @param ... Passed to [graphics::plot.default()], such as `main` or `ylim`.
#' @return The rows that were drawn, invisibly.
#' @export
plot.baranov_result <- function(x, term = NULL, analysis = NULL, ...) {
  plot(analysis_with(x, "estimates", analysis), term = term, ...)
}

#' @rdname plot.baranov_result
#' @export
plot.baranov_analysis <- function(x, term = NULL, ...) {
  rows <- rows_to_draw(tidy(x), term)
  along <- Find(function(column) length(unique(rows[[column]])) > 1, c("year", "age", "group"), nomatch = "model")
  rows <- rows[!is.na(rows[[along]]), ]
  labels <- unique(rows[[along]])
  across <- if (is.numeric(labels)) rows[[along]] else match(rows[[along]], labels)
  series <- series_of(rows, along)
  colours <- rep_len(grDevices::palette.colors(9)[c(6, 7, 4, 8, 2, 3, 9, 1)], nlevels(series))

  defaults <- list(main = x$title, xlab = along, ylab = gsub("_", " ", rows$term[[1]]))
  draw_frame(rows, across, labels, utils::modifyList(defaults, list(...)))
  for (index in seq_len(nlevels(series))) {
    chosen <- as.integer(series) == index
    draw_series(rows[chosen, ], across[chosen], colours[[index]], is_joined = is.numeric(labels))
  }
  if (nlevels(series) > 1) {
    graphics::legend("topright", legend = levels(series), col = colours, pch = 16, bty = "n", cex = 0.8)
  }
  doubts <- unique(rows$note[is_in_doubt(rows)])
  if (length(doubts) > 0) {
    graphics::mtext(paste("Crosses:", paste(doubts, collapse = "; ")), side = 3, cex = 0.8)
  }
  invisible(rows)
}

rows_to_draw <- function(estimates, term) {
  estimates <- estimates[is.finite(estimates$estimate), ]
  terms <- unique(estimates$term)
  if (length(terms) == 0) {
    refuse("There are no estimates to plot.")
  }
  if (is.null(term)) {
    term <- if ("F" %in% terms) "F" else terms[[1]]
  }
  if (!term %in% terms) {
    refuse("term must be one of: ", paste(terms, collapse = ", "), ".")
  }
  estimates[estimates$term == term, ]
}

# Rows belong to one series if they differ only along the axis.
series_of <- function(rows, along) {
  labels <- rep("", nrow(rows))
  for (column in setdiff(c("model", "group", "year", "age"), along)) {
    values <- rows[[column]]
    if (length(unique(values)) > 1) {
      words <- if (column == "age") paste("age", values) else gsub("_", " ", values)
      labels <- trimws(paste(labels, ifelse(is.na(values), "all", words)))
    }
  }
  factor(labels, levels = unique(labels))
}

is_in_doubt <- function(rows) grepl("confounded|not converged|weakly identified|out of range", rows$note)

draw_frame <- function(rows, across, labels, settings) {
  is_named <- !is.numeric(labels)
  frame <- list(
    x = range(across) + c(-0.5, 0.5),
    y = range(0, rows$estimate, rows$conf.low, rows$conf.high, finite = TRUE),
    type = "n",
    xaxt = if (is_named) "n" else "s",
    bty = "l"
  )
  do.call(graphics::plot.default, utils::modifyList(frame, settings))
  if (is_named) {
    graphics::axis(1, at = seq_along(labels), labels = gsub("_", " ", labels))
  }
}

draw_series <- function(rows, across, colour, is_joined) {
  graphics::segments(across, rows$conf.low, across, rows$conf.high, col = grDevices::adjustcolor(colour, 0.5))
  if (is_joined) {
    graphics::lines(sort(across), rows$estimate[order(across)], col = colour)
  }
  graphics::points(across, rows$estimate, col = colour, pch = ifelse(is_in_doubt(rows), 4, 16))
}
