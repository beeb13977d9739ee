#include "report/gantt_svg.hpp"

#include "flexshop/model/dates.hpp"
#include "flexshop/report/critical_path.hpp"
#include "flexshop/report/gantt.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

namespace flexshop {
namespace {

constexpr int most_tooltips = 20'000;
constexpr int colour_count = palette::colours.size();

palette::Colour colour_of(int job) {
    return palette::colours.at(job % colour_count);
}

bool is_hatched(const Instance& instance, int job) {
    return job >= colour_count && instance.job_count() <= palette::distinct_jobs;
}

/// Hatching lies over a plain box: PDF viewers show seams between the tiles of a solid pattern.
std::string hatching_of(const Instance& instance, int job, const std::string& box) {
    return is_hatched(instance, job) ? fmt::format("<rect {} fill='url(#job{})'/>\n", box, job)
                                     : "";
}

std::string hatch_patterns(const Instance& instance) {
    std::string patterns;
    for (int job = colour_count; job < instance.job_count() && is_hatched(instance, job); ++job) {
        patterns += fmt::format(
            "<pattern id='job{}' width='5' height='5' patternUnits='userSpaceOnUse' "
            "patternTransform='rotate(45)'><{} fill='{}' fill-opacity='0.35'/></pattern>\n",
            job,
            job < 2 * colour_count ? "rect x='2' width='1.2' height='5'"
                                   : "circle cx='2.5' cy='2.5' r='1.1'",
            colour_of(job).ink);
    }
    return patterns.empty() ? patterns : "<defs>\n" + patterns + "</defs>\n";
}

} // namespace

GanttFigure::GanttFigure(const Problem& problem, const Result& result)
    : problem_(problem), result_(result) {
    double label_ems = marks_.has_dues ? 2 : 0;
    for (const GanttRow& row : marks_.rows) {
        label_ems = std::max(label_ems, markup::width_in_ems(row.label));
    }
    left_ = 20 + std::min(label_ems, widest_name) * row_font_;
}

std::string GanttFigure::draw() {
    draw_heading();
    draw_calendars();
    draw_setups();
    draw_pauses();
    draw_axis();
    draw_machines();
    draw_bars();
    draw_critical_path();
    draw_late_work();
    draw_due_dates();
    draw_frozen_past();
    const double height = draw_legend();
    return fmt::format(
        "<?xml version='1.0' encoding='UTF-8'?>\n"
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1:.0f}' "
        "viewBox='0 0 {0} {1:.0f}' font-family='Helvetica, Arial, sans-serif' font-size='13' "
        "role='img'>\n<title>Schedule of {2}</title>\n{3}"
        "<rect width='{0}' height='{1:.0f}' fill='#fff'/>\n{4}</svg>\n",
        width_, height, markup::escape(problem_.name), hatch_patterns(instance_), body_);
}

void GanttFigure::add_text(double x, double y, std::string_view text, std::string_view attributes) {
    add("<text x='{:.2f}' y='{:.2f}'{}>{}</text>", x, y, attributes, markup::escape(text));
}

std::string GanttFigure::box_of(int machine, Period period, double share) const {
    const double x = x_of(period.begin);
    return fmt::format("x='{:.2f}' y='{:.2f}' width='{:.2f}' height='{:.2f}'", x,
                       middle_of(machine) - share * bar_height_ / 2,
                       std::max(x_of(period.end) - x, 0.3), share * bar_height_);
}

void GanttFigure::draw_heading() {
    std::string outcome = value_in_words(problem_, result_);
    if (result_.optimal()) {
        outcome += " (optimal)";
    } else if (result_.lower_bound > 0) {
        outcome += ", lower bound " +
                   format_time(result_.lower_bound, value_decimals(labels_, result_.objective));
    }
    if (result_.objective != Objective::makespan) {
        outcome += "; makespan " + format_time(result_.makespan, labels_.decimals);
    }
    if (labels_.start) {
        outcome += "; in " + labels_.time_unit;
    }
    add("<text x='{:.2f}' y='24' font-size='15' font-weight='bold'>{}</text>", left_,
        markup::escape(markup::shorten(problem_.name, 18)));
    add("<text x='{:.2f}' y='24' text-anchor='end'>{}</text>", right_, outcome);
    add("<text x='{}' y='{}' text-anchor='end' font-size='11' fill='#555'>busy</text>", width_ - 10,
        top - 3);
}

void GanttFigure::draw_axis() {
    const double label_width =
        labels_.start ? 80
                      : 8.0 * (std::ssize(std::to_string(marks_.span)) + labels_.decimals) + 44;
    const int parts = std::max(2, static_cast<int>(width_ / label_width));
    add("<g id='axis' text-anchor='middle'>");
    for (const AxisTick& tick : axis_ticks(marks_.span, parts, labels_)) {
        add("<path d='M{0:.2f} {1}V{2:.2f}' stroke='#ddd' stroke-width='0.7'/>"
            "<path d='M{0:.2f} {2:.2f}v5' stroke='#000'/><text x='{0:.2f}' y='{3:.2f}'>{4}</text>",
            x_of(tick.time), top, bottom_, bottom_ + 19, tick.label);
    }
    add("</g>\n<path d='M{:.2f} {}V{:.2f}H{:.2f}' fill='none' stroke='#000'/>", left_, top, bottom_,
        right_);
    add("<path d='M{:.2f} {}V{:.2f}' stroke='#000' stroke-dasharray='4 3'/>",
        x_of(result_.makespan), top - 10, bottom_);
    const std::string dates =
        format_moment(0, labels_) + " to " + format_moment(result_.makespan, labels_);
    add_text((left_ + right_) / 2, bottom_ + 37, labels_.start ? dates : "Time",
             " text-anchor='middle'");
}

void GanttFigure::draw_machines() {
    add("<g id='machines' text-anchor='end' font-size='{:.1f}'>", row_font_);
    for (int machine = 0; machine < std::ssize(marks_.rows); ++machine) {
        const GanttRow& row = marks_.rows[machine];
        add("<text x='{0:.2f}' y='{1:.2f}'>{2}</text>"
            "<text x='{3}' y='{1:.2f}' fill='#555'>{4:.0f}%</text>",
            left_ - 8, middle_of(machine) + 0.35 * row_font_,
            markup::escape(markup::shorten(row.label, widest_name)), width_ - 10,
            100.0 * row.busy / row.available);
    }
    add("</g>");
}

void GanttFigure::draw_bars() {
    std::string hatching;
    add("<g id='operations' stroke='#fff' stroke-width='0.6'>");
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        const auto [machine, start, end] = result_.schedule[operation];
        const int job = instance_.job_of(operation);
        std::string tooltip;
        if (instance_.operation_count() <= most_tooltips) {
            const std::string text =
                fmt::format("Job {}, operation {}, on {}: {} to {}", job_label(problem_, job),
                            operation_label(problem_, operation), marks_.rows[machine].label,
                            format_moment(start, labels_), format_moment(end, labels_));
            tooltip = fmt::format("<title>{}</title>", markup::escape(text));
        }
        for (const Period& part : marks_.parts_of(machine, {start, end})) {
            const std::string box = box_of(machine, part);
            const bool thin = x_of(part.end) - x_of(part.begin) < 2;
            add("<rect {} fill='{}'{}>{}</rect>", box, colour_of(job).fill,
                thin ? " stroke='none'" : "", tooltip);
            hatching += hatching_of(instance_, job, box);
        }
    }
    add("</g>\n<g id='hatching' pointer-events='none'>\n{}</g>", hatching);
    const double font = std::min(12.0, bar_height_ * 0.75);
    add("<g id='labels' text-anchor='middle' font-size='{:.1f}' pointer-events='none'>", font);
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        draw_bar_label(operation, font);
    }
    add("</g>");
}

void GanttFigure::draw_bar_label(int operation, double font) {
    const auto [machine, start, end] = result_.schedule[operation];
    const int job = instance_.job_of(operation);
    Period longest;
    for (const Period& part : marks_.parts_of(machine, {start, end})) {
        longest = part.end - part.begin > longest.end - longest.begin ? part : longest;
    }
    const double room = (x_of(longest.end) - x_of(longest.begin) - 3) / font;
    const std::string label = job_label(problem_, job);
    // A number with digits left out would read as another number.
    const bool may_shorten = room >= 6 && !labels_.job_names.empty();
    if (!may_shorten && markup::width_in_ems(label) > room) {
        return;
    }
    const std::string text = markup::shorten(label, room);
    const double x = (x_of(longest.begin) + x_of(longest.end)) / 2;
    const double y = middle_of(machine);
    if (is_hatched(instance_, job)) {
        const double width = font * markup::width_in_ems(text) + 1;
        add("<rect x='{:.2f}' y='{:.2f}' width='{:.2f}' height='{:.2f}' fill='{}'/>", x - width / 2,
            y - font / 2, width, font, colour_of(job).fill);
    }
    add_text(x, y + 0.35 * font, text, fmt::format(" fill='{}'", colour_of(job).ink));
}

void GanttFigure::draw_critical_path() {
    add("<g id='critical' fill='none' stroke='#000' stroke-width='1.8'>");
    int before = -1;
    for (const int operation : trace_critical_path(instance_, result_.schedule)) {
        const auto [machine, start, end] = result_.schedule[operation];
        add("<rect {}/>", box_of(machine, {start, end}));
        if (before >= 0 && before != machine) {
            add("<path d='M{:.2f} {:.2f}V{:.2f}' stroke-width='1' stroke-dasharray='2 2'/>",
                x_of(start), middle_of(before), middle_of(machine));
        }
        before = machine;
    }
    add("</g>");
}

double GanttFigure::draw_legend() {
    double x = left_;
    double y = bottom_ + 50;
    const auto make_room = [&](double width, double limit) {
        if (x + width > limit) {
            x = left_;
            y += 20;
        }
    };
    // Returns the box of its swatch.
    const auto entry = [&](const std::string& paint, const std::string& label) {
        const double width = 22 + 12 * markup::width_in_ems(label);
        make_room(width, width_ - 10);
        std::string box = fmt::format("x='{:.2f}' y='{:.2f}' width='17' height='13'", x, y);
        body_ += fmt::format("<rect {} {}/>", box, paint);
        add_text(x + 22, y + 11, label);
        x += width + 14;
        return box;
    };
    add("<g id='legend' font-size='12'>");
    const bool jobs_are_distinct = instance_.job_count() <= palette::distinct_jobs;
    const std::string prefix = labels_.job_names.empty() ? "Job " : "";
    for (int job = 0; jobs_are_distinct && job < instance_.job_count(); ++job) {
        const std::string name = prefix + markup::shorten(job_label(problem_, job), widest_name);
        const std::string box = entry(fmt::format("fill='{}'", colour_of(job).fill), name);
        body_ += hatching_of(instance_, job, box);
    }
    if (instance_.is_plain()) {
        entry("fill='none' stroke='#000' stroke-width='1.8'", "Critical path");
    }
    for (const auto& [paint, label] : legend_) {
        entry(paint, label);
    }
    if (!jobs_are_distinct) {
        make_room(360, width_);
        add_text(x, y + 11,
                 fmt::format("Bars are labelled by job, and colours repeat every {} jobs.",
                             colour_count),
                 " fill='#555'");
    }
    if (marks_.has_dues) {
        y += 22;
        add("<text id='late-jobs' x='{:.2f}' y='{:.2f}'>{}</text>", left_, y + 11,
            markup::escape(late_jobs_in_words()));
    }
    add("</g>");
    return y + 24;
}

std::string gantt_svg(const Problem& problem, const Result& result) {
    return GanttFigure(problem, result).draw();
}

} // namespace flexshop
