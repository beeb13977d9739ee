#pragma once

#include "report/gantt_marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace flexshop {

/// Uses only attributes, no style sheet, so that drawing programs and PDF converters agree on it.
class GanttFigure {
public:
    GanttFigure(const Problem& problem, const Result& result);
    [[nodiscard]] std::string draw();

private:
    static constexpr double top = 40;
    /// Of the row for due dates, which lies below the machines.
    static constexpr double due_row_height = 24;
    static constexpr double widest_name = 16;

    /// Adds a line to the figure.
    template <typename... Values> void add(fmt::format_string<Values...> text, Values&&... values) {
        fmt::format_to(std::back_inserter(body_), text, std::forward<Values>(values)...);
        body_ += '\n';
    }
    /// Escapes `text`. The `attributes` start with a space.
    void add_text(double x, double y, std::string_view text, std::string_view attributes = "");

    [[nodiscard]] double x_of(double ticks) const {
        return left_ + (right_ - left_) * ticks / marks_.span;
    }
    [[nodiscard]] double middle_of(int machine) const {
        return top + row_height_ * (machine + 0.5);
    }
    /// The attributes of a bar, or of one that has only `share` of its height. A period of no
    /// length still gets a hairline.
    [[nodiscard]] std::string box_of(int machine, Period period, double share = 1) const;

    void draw_heading();
    void draw_axis();
    void draw_machines();
    void draw_bars();
    void draw_bar_label(int operation, double font);
    void draw_critical_path();
    /// Returns the height of the whole figure.
    double draw_legend();

    // The constraints. Each draws nothing in a shop that lacks its own.
    void draw_calendars();
    void draw_setups();
    void draw_pauses();
    void draw_late_work();
    void draw_due_dates();
    void draw_frozen_past();
    /// Makes a group, with an entry in the legend, of what the body has from `start` on, if any.
    void group_from(std::size_t start, std::string_view id, const std::string& paint,
                    std::string_view label);
    /// Such as "Late: A by 3, B by 1".
    [[nodiscard]] std::string late_jobs_in_words() const;

    const Problem& problem_;
    const Result& result_;
    const Instance& instance_ = problem_.instance;
    const Labels& labels_ = problem_.labels;
    GanttMarks marks_{problem_, result_.schedule};
    int width_ = instance_.operation_count() > 600 || (labels_.start && !marks_.unavailable.empty())
                     ? 1400
                     : 900;
    double row_height_ = std::clamp(720.0 / std::ssize(marks_.rows), 15.0, 32.0);
    double bar_height_ = row_height_ * 0.76;
    double row_font_ = std::min(13.0, row_height_ * 0.75);
    double left_ = 0;
    double right_ = width_ - 56;
    double bottom_ =
        top + row_height_ * std::ssize(marks_.rows) + (marks_.has_dues ? due_row_height : 0);
    std::string body_;
    /// For each group, the attributes of its swatch and its label.
    std::vector<std::pair<std::string, std::string>> legend_;
};

} // namespace flexshop
