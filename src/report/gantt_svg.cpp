#include "flexshop/model/dates.hpp"
#include "flexshop/report/critical_path.hpp"
#include "flexshop/report/gantt.hpp"
#include "report/gantt_svg_marks.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace flexshop {
namespace {

/// Uses only attributes, no style sheet, so that drawing programs and PDF converters agree on it.
class GanttFigure {
public:
    GanttFigure(const Problem& problem, const Result& result)
        : problem_(problem), result_(result), marks_(problem, result.schedule),
          width_(problem.instance.operation_count() > 600 ||
                         (problem.labels.start && !marks_.unavailable.empty())
                     ? 1400
                     : 900) {
        frame_.span = marks_.span;
        frame_.row_height = std::clamp(720.0 / std::ssize(marks_.rows), 15.0, 32.0);
        frame_.bar_height = frame_.row_height * 0.76;
        frame_.bottom = top + frame_.row_height * std::ssize(marks_.rows) +
                        (marks_.has_dues ? GanttFrame::due_row_height : 0);
        frame_.right = width_ - 56;
        row_font_ = std::min(13.0, frame_.row_height * 0.75);
        double label_ems = marks_.has_dues ? 2 : 0;
        for (const GanttRow& row : marks_.rows) {
            label_ems = std::max(label_ems, markup::width_in_ems(row.label));
        }
        frame_.left = 20 + std::min(label_ems, widest_name) * row_font_;
    }

    std::string draw() {
        GanttSvgMarks constraints(problem_, result_.schedule, marks_, frame_);
        draw_heading();
        body_ += std::exchange(constraints.below_bars, {});
        draw_axis();
        draw_machines();
        draw_bars();
        draw_critical_path();
        body_ += std::exchange(constraints.above_bars, {});
        const double height = draw_legend(constraints);
        return fmt::format(
            "<?xml version='1.0' encoding='UTF-8'?>\n"
            "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1:.0f}' "
            "viewBox='0 0 {0} {1:.0f}' font-family='Helvetica, Arial, sans-serif' font-size='13' "
            "role='img'>\n<title>Schedule of {2}</title>\n{3}"
            "<rect width='{0}' height='{1:.0f}' fill='#fff'/>\n{4}</svg>\n",
            width_, height, markup::escape(problem_.name), hatch_patterns(), body_);
    }

private:
    static constexpr double top = GanttFrame::top;
    static constexpr double widest_name = 16;
    static constexpr int most_tooltips = 20'000;
    static constexpr int colour_count = palette::colours.size();

    template <typename... Values> void add(fmt::format_string<Values...> text, Values&&... values) {
        fmt::format_to(std::back_inserter(body_), text, std::forward<Values>(values)...);
        body_ += '\n';
    }

    double x_of(double ticks) const { return frame_.x_of(ticks); }
    double middle_of(int machine) const { return frame_.middle_of(machine); }
    bool jobs_are_distinct() const {
        return problem_.instance.job_count() <= palette::distinct_jobs;
    }

    bool is_hatched(int job) const { return job >= colour_count && jobs_are_distinct(); }

    static palette::Colour colour_of(int job) { return palette::colours.at(job % colour_count); }

    /// Hatching lies over a plain box: PDF viewers show seams between the tiles of a solid pattern.
    void draw_hatching(int job, const std::string& box) {
        if (is_hatched(job)) {
            add("<rect {} fill='url(#job{})'/>", box, job);
        }
    }

    /// Several, if it pauses.
    std::vector<Period> parts_of(int operation) const {
        const auto [machine, start, end] = result_.schedule[operation];
        return marks_.parts_of(machine, {start, end});
    }

    std::string box_of(int operation, Period part) const {
        return frame_.box_of(result_.schedule[operation].machine, part);
    }

    std::string hatch_patterns() const {
        std::string patterns;
        for (int job = colour_count; jobs_are_distinct() && job < problem_.instance.job_count();
             ++job) {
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

    void draw_heading() {
        std::string outcome = value_in_words(problem_, result_);
        if (result_.optimal()) {
            outcome += " (optimal)";
        } else if (result_.lower_bound > 0) {
            outcome +=
                ", lower bound " + format_time(result_.lower_bound,
                                               value_decimals(problem_.labels, result_.objective));
        }
        if (result_.objective != Objective::makespan) {
            outcome += "; makespan " + format_time(result_.makespan, problem_.labels.decimals);
        }
        if (problem_.labels.start) {
            outcome += "; in " + problem_.labels.time_unit;
        }
        add("<text x='{:.2f}' y='24' font-size='15' font-weight='bold'>{}</text>", frame_.left,
            markup::escape(markup::shorten(problem_.name, 18)));
        add("<text x='{:.2f}' y='24' text-anchor='end'>{}</text>", frame_.right, outcome);
        add("<text x='{}' y='{}' text-anchor='end' font-size='11' fill='#555'>busy</text>",
            width_ - 10, top - 3);
    }

    void draw_axis() {
        const Labels& labels = problem_.labels;
        const double label_width =
            labels.start ? 80
                         : 8.0 * (std::ssize(std::to_string(frame_.span)) + labels.decimals) + 44;
        add("<g id='axis' text-anchor='middle'>");
        for (const AxisTick& tick :
             axis_ticks(frame_.span, std::max(2, static_cast<int>(width_ / label_width)), labels)) {
            add("<path d='M{0:.2f} {1}V{2:.2f}' stroke='#ddd' stroke-width='0.7'/>"
                "<path d='M{0:.2f} {2:.2f}v5' stroke='#000'/>"
                "<text x='{0:.2f}' y='{3:.2f}'>{4}</text>",
                x_of(tick.time), top, frame_.bottom, frame_.bottom + 19, tick.label);
        }
        add("</g>\n<path d='M{:.2f} {}V{:.2f}H{:.2f}' fill='none' stroke='#000'/>", frame_.left,
            top, frame_.bottom, frame_.right);
        add("<path d='M{:.2f} {}V{:.2f}' stroke='#000' stroke-dasharray='4 3'/>",
            x_of(result_.makespan), top - 10, frame_.bottom);
        add("<text x='{:.2f}' y='{:.2f}' text-anchor='middle'>{}</text>",
            (frame_.left + frame_.right) / 2, frame_.bottom + 37,
            labels.start
                ? format_moment(0, labels) + " to " + format_moment(result_.makespan, labels)
                : "Time");
    }

    void draw_machines() {
        add("<g id='machines' text-anchor='end' font-size='{:.1f}'>", row_font_);
        for (int machine = 0; machine < std::ssize(marks_.rows); ++machine) {
            add("<text x='{0:.2f}' y='{1:.2f}'>{2}</text>"
                "<text x='{3}' y='{1:.2f}' fill='#555'>{4:.0f}%</text>",
                frame_.left - 8, middle_of(machine) + 0.35 * row_font_,
                markup::escape(markup::shorten(marks_.rows[machine].label, widest_name)),
                width_ - 10, 100.0 * marks_.rows[machine].busy / marks_.rows[machine].available);
        }
        add("</g>");
    }

    void draw_bars() {
        const Instance& instance = problem_.instance;
        add("<g id='operations' stroke='#fff' stroke-width='0.6'>");
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            for (const Period& part : parts_of(operation)) {
                const bool thin = x_of(part.end) - x_of(part.begin) < 2;
                add("<rect {} fill='{}'{}>{}</rect>", box_of(operation, part),
                    colour_of(instance.job_of(operation)).fill, thin ? " stroke='none'" : "",
                    instance.operation_count() <= most_tooltips ? tooltip_of(operation) : "");
            }
        }
        add("</g>\n<g id='hatching' pointer-events='none'>");
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            for (const Period& part : parts_of(operation)) {
                draw_hatching(instance.job_of(operation), box_of(operation, part));
            }
        }
        const double font = std::min(12.0, frame_.bar_height * 0.75);
        add("</g>\n<g id='labels' text-anchor='middle' font-size='{:.1f}' pointer-events='none'>",
            font);
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            draw_bar_label(operation, font);
        }
        add("</g>");
    }

    std::string tooltip_of(int operation) const {
        const Placement& placement = result_.schedule[operation];
        return fmt::format("<title>Job {}, operation {}, on {}: {} to {}</title>",
                           markup::escape(job_label(problem_, problem_.instance.job_of(operation))),
                           markup::escape(operation_label(problem_, operation)),
                           markup::escape(marks_.rows[placement.machine].label),
                           format_moment(placement.start, problem_.labels),
                           format_moment(placement.end, problem_.labels));
    }

    void draw_bar_label(int operation, double font) {
        const Placement& placement = result_.schedule[operation];
        const int job = problem_.instance.job_of(operation);
        Period longest;
        for (const Period& part : parts_of(operation)) {
            longest = part.end - part.begin > longest.end - longest.begin ? part : longest;
        }
        const double room = (x_of(longest.end) - x_of(longest.begin) - 3) / font;
        const std::string label = job_label(problem_, job);
        // A number with digits left out would read as another number.
        const bool may_shorten = room >= 6 && !problem_.labels.job_names.empty();
        if (!may_shorten && markup::width_in_ems(label) > room) {
            return;
        }
        const std::string text = markup::shorten(label, room);
        const palette::Colour colour = colour_of(job);
        const double x = (x_of(longest.begin) + x_of(longest.end)) / 2;
        const double y = middle_of(placement.machine);
        if (is_hatched(job)) {
            const double width = font * markup::width_in_ems(text) + 1;
            add("<rect x='{:.2f}' y='{:.2f}' width='{:.2f}' height='{:.2f}' fill='{}'/>",
                x - width / 2, y - font / 2, width, font, colour.fill);
        }
        add("<text x='{:.2f}' y='{:.2f}' fill='{}'>{}</text>", x, y + 0.35 * font, colour.ink,
            markup::escape(text));
    }

    void draw_critical_path() {
        add("<g id='critical' fill='none' stroke='#000' stroke-width='1.8'>");
        const Placement* before = nullptr;
        for (const int operation : trace_critical_path(problem_.instance, result_.schedule)) {
            const Placement& placement = result_.schedule[operation];
            add("<rect {}/>", box_of(operation, {placement.start, placement.end}));
            if (before != nullptr && before->machine != placement.machine) {
                add("<path d='M{:.2f} {:.2f}V{:.2f}' stroke-width='1' stroke-dasharray='2 2'/>",
                    x_of(placement.start), middle_of(before->machine),
                    middle_of(placement.machine));
            }
            before = &placement;
        }
        add("</g>");
    }

    /// Returns the height of the whole figure.
    double draw_legend(const GanttSvgMarks& constraints) {
        double x = frame_.left;
        double y = frame_.bottom + 50;
        // Returns the box of its swatch.
        const auto entry = [&](const std::string& paint, const std::string& label) {
            const double width = 22 + 12 * markup::width_in_ems(label);
            if (x + width > width_ - 10) {
                x = frame_.left;
                y += 20;
            }
            std::string box = fmt::format("x='{:.2f}' y='{:.2f}' width='17' height='13'", x, y);
            add("<rect {} {}/><text x='{:.2f}' y='{:.2f}'>{}</text>", box, paint, x + 22, y + 11,
                markup::escape(label));
            x += width + 14;
            return box;
        };
        add("<g id='legend' font-size='12'>");
        if (jobs_are_distinct()) {
            const std::string prefix = problem_.labels.job_names.empty() ? "Job " : "";
            for (int job = 0; job < problem_.instance.job_count(); ++job) {
                const std::string name = markup::shorten(job_label(problem_, job), widest_name);
                draw_hatching(job,
                              entry(fmt::format("fill='{}'", colour_of(job).fill), prefix + name));
            }
        }
        if (problem_.instance.is_plain()) {
            entry("fill='none' stroke='#000' stroke-width='1.8'", "Critical path");
        }
        for (const auto& [paint, label] : constraints.legend) {
            entry(paint, label);
        }
        if (!jobs_are_distinct()) {
            constexpr double note_width = 360;
            if (x + note_width > width_) {
                x = frame_.left;
                y += 20;
            }
            add("<text x='{:.2f}' y='{:.2f}' fill='#555'>Bars are labelled by job, and colours "
                "repeat every {} jobs.</text>",
                x, y + 11, colour_count);
        }
        if (!constraints.late_jobs.empty()) {
            y += 22;
            add("<text id='late-jobs' x='{:.2f}' y='{:.2f}'>{}</text>", frame_.left, y + 11,
                markup::escape(constraints.late_jobs));
        }
        add("</g>");
        return y + 24;
    }

    const Problem& problem_;
    const Result& result_;
    GanttMarks marks_;
    GanttFrame frame_;
    int width_;
    double row_font_ = 0;
    std::string body_;
};

} // namespace

std::string gantt_svg(const Problem& problem, const Result& result) {
    return GanttFigure(problem, result).draw();
}

} // namespace flexshop
