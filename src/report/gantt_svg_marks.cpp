#include "report/gantt_svg_marks.hpp"

#include "flexshop/model/dates.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace flexshop {
namespace {

std::string draw_bands(const GanttFrame& frame, const std::vector<std::vector<Period>>& periods) {
    std::string content;
    for (int machine = 0; machine < std::ssize(periods); ++machine) {
        for (const Period& period : periods[machine]) {
            content += fmt::format(
                "<rect {}/>\n", frame.box_of(machine, period, frame.row_height / frame.bar_height));
        }
    }
    return content;
}

std::string draw_setups(const Problem& problem, const Schedule& schedule, const GanttMarks& marks,
                        const GanttFrame& frame) {
    std::string content;
    for (int operation = 0; operation < std::ssize(marks.setups); ++operation) {
        const io::PlannedSetup& setup = marks.setups[operation];
        const Placement& placed = schedule[operation];
        if (setup.duration == 0) {
            continue;
        }
        const int family = problem.instance.operation_terms(operation).family;
        for (const Period& part : marks.parts_of(placed.machine, {setup.begin, placed.start})) {
            content += fmt::format("<rect {}><title>Setup from {} to {}: {}</title></rect>\n",
                                   frame.box_of(placed.machine, part, 0.5),
                                   markup::escape(family_label(problem, setup.from)),
                                   markup::escape(family_label(problem, family)),
                                   length_in_words(setup.duration, problem.labels));
        }
    }
    return content;
}

std::string draw_pauses(const Schedule& schedule, const GanttMarks& marks,
                        const GanttFrame& frame) {
    std::string content;
    for (int operation = 0; operation < std::ssize(schedule) && !marks.unavailable.empty();
         ++operation) {
        const auto [machine, start, end] = schedule[operation];
        if (marks.rows[machine].calendar.working_time({start, end}) < end - start) {
            content += fmt::format("<path d='M{:.2f} {:.2f}H{:.2f}'/>\n", frame.x_of(start),
                                   frame.middle_of(machine), frame.x_of(end));
        }
    }
    return content;
}

std::string draw_late_work(const Problem& problem, const Schedule& schedule,
                           const GanttMarks& marks, const GanttFrame& frame) {
    const Instance& instance = problem.instance;
    std::string content;
    for (const LateJob& late : marks.late) {
        for (int operation = instance.first_operation(late.job);
             operation <= instance.last_operation(late.job); ++operation) {
            const auto [machine, start, end] = schedule[operation];
            if (end <= late.due) {
                continue;
            }
            for (const Period& part : marks.parts_of(machine, {start, end})) {
                content += fmt::format("<rect {}/>\n", frame.box_of(machine, part));
            }
        }
    }
    return content;
}

std::string draw_due_dates(const Problem& problem, const GanttMarks& marks,
                           const GanttFrame& frame) {
    constexpr std::size_t most_named = 20;
    const double y = frame.bottom - GanttFrame::due_row_height / 2;
    std::string content =
        fmt::format("<g id='due' font-size='10'>\n<text x='{:.2f}' y='{:.2f}' text-anchor='end' "
                    "font-size='12' fill='#555'>Due</text>\n",
                    frame.left - 8, y + 4);
    std::set<int> late_ones;
    for (const LateJob& late : marks.late) {
        late_ones.insert(late.job);
        content += fmt::format("<path d='M{:.2f} {:.2f}H{:.2f}v-5' fill='none' stroke='{}'/>\n",
                               frame.x_of(std::max<Time>(late.due, 0)), y + 7, frame.x_of(late.end),
                               palette::late);
    }
    for (auto due = marks.dues.begin(); due != marks.dues.end(); ++due) {
        const auto& [time, jobs] = *due;
        std::string names;
        for (std::size_t index = 0; index < std::min(jobs.size(), most_named); ++index) {
            names += fmt::format("{}{}{}", index == 0 ? "" : ", ", job_label(problem, jobs[index]),
                                 late_ones.contains(jobs[index]) ? " (late)" : "");
        }
        const bool is_missed =
            std::ranges::any_of(jobs, [&](int job) { return late_ones.contains(job); });
        const double x = frame.x_of(time);
        content += fmt::format(
            "<path d='M{:.2f} {:.2f}l5 12h-10z' fill='{}' stroke='#000' stroke-width='0.8'>"
            "<title>Due {}: {}{}</title></path>\n",
            x, y - 5, is_missed ? palette::late : "#fff", format_moment(time, problem.labels),
            markup::escape(names), jobs.size() > most_named ? " and more" : "");
        const std::string label = jobs.size() == 1 ? job_label(problem, jobs.front())
                                                   : fmt::format("{} jobs", jobs.size());
        const double free_from =
            due == marks.dues.begin() ? frame.left : frame.x_of(std::prev(due)->first) + 6;
        if (10 * markup::width_in_ems(label) < x - 7 - free_from) {
            content += fmt::format("<text x='{:.2f}' y='{:.2f}' text-anchor='end'>{}</text>\n",
                                   x - 6, y + 3, markup::escape(label));
        }
    }
    return content + "</g>\n";
}

std::string late_jobs_in_words(const Problem& problem, const GanttMarks& marks,
                               double room_in_ems) {
    constexpr double ems_for_the_rest = 8;
    std::string text = marks.late.empty() ? "No job is late" : "Late:";
    for (std::size_t index = 0; index < marks.late.size(); ++index) {
        const LateJob& late = marks.late[index];
        const std::string next = fmt::format("{} {} by {}", index == 0 ? "" : ",",
                                             markup::shorten(job_label(problem, late.job), 16),
                                             length_in_words(late.end - late.due, problem.labels));
        if (markup::width_in_ems(text + next) > room_in_ems - ems_for_the_rest) {
            return fmt::format("{} and {} more", text, marks.late.size() - index);
        }
        text += next;
    }
    return text;
}

} // namespace

std::string GanttFrame::box_of(int machine, Period period, double share) const {
    const double x = x_of(period.begin);
    return fmt::format("x='{:.2f}' y='{:.2f}' width='{:.2f}' height='{:.2f}'", x,
                       middle_of(machine) - share * bar_height / 2,
                       std::max(x_of(period.end) - x, 0.3), share * bar_height);
}

GanttSvgMarks::GanttSvgMarks(const Problem& problem, const Schedule& schedule,
                             const GanttMarks& marks, const GanttFrame& frame) {
    const auto group = [&](std::string_view id, const LegendEntry& entry,
                           const std::string& content) {
        if (content.empty()) {
            return content;
        }
        legend.push_back(entry);
        return fmt::format("<g id='{}' {}>\n{}</g>\n", id, entry.paint, content);
    };
    if (marks.unavailable != marks.downtime) {
        below_bars = group("off-shift", {fmt::format("fill='{}'", palette::off_shift), "Off shift"},
                           draw_bands(frame, marks.unavailable));
    }
    if (const std::string down = draw_bands(frame, marks.downtime); !down.empty()) {
        below_bars += fmt::format(
            "<defs><pattern id='down' width='5' height='5' patternUnits='userSpaceOnUse' "
            "patternTransform='rotate(-45)'><rect width='1.4' height='5' "
            "fill='{}'/></pattern></defs>\n",
            palette::downtime);
        below_bars += group("downtime", {"fill='url(#down)'", "Unavailable"}, down);
    }
    below_bars += group("setups", {fmt::format("fill='{}'", palette::setup), "Setup"},
                        draw_setups(problem, schedule, marks, frame));
    below_bars +=
        group("pauses", {"fill='none' stroke='#000' stroke-dasharray='1.5 2.5'", "Paused"},
              draw_pauses(schedule, marks, frame));

    above_bars =
        group("late",
              {fmt::format("fill='none' stroke='{}' stroke-width='2'", palette::late), "Ends late"},
              draw_late_work(problem, schedule, marks, frame));
    if (marks.has_dues) {
        above_bars += draw_due_dates(problem, marks, frame);
        late_jobs = late_jobs_in_words(problem, marks, (frame.right - frame.left) / 12);
    }
    if (const Time before = problem.instance.constraints().freeze.before;
        before > 0 && before <= frame.span) {
        above_bars += fmt::format(
            "<g id='frozen' fill='#0b5fa5'><path d='M{0:.2f} {1}V{2:.2f}' stroke='#0b5fa5' "
            "stroke-width='1.5'/><text x='{3:.2f}' y='{4}' font-size='11'>replanned</text></g>\n",
            frame.x_of(before), GanttFrame::top - 11, frame.bottom, frame.x_of(before) + 4,
            GanttFrame::top - 3);
    }
}

} // namespace flexshop
