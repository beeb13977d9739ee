#include "flexshop/model/dates.hpp"
#include "report/gantt_svg.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

#include <set>

namespace flexshop {

void GanttFigure::group_from(std::size_t start, std::string_view id, const std::string& paint,
                             std::string_view label) {
    if (body_.size() > start) {
        body_.insert(start, fmt::format("<g id='{}' {}>\n", id, paint));
        add("</g>");
        legend_.emplace_back(paint, label);
    }
}

void GanttFigure::draw_calendars() {
    const auto draw_bands = [&](const std::vector<std::vector<Period>>& periods,
                                std::string_view id, const std::string& paint,
                                std::string_view label) {
        const std::size_t group = body_.size();
        for (int machine = 0; machine < std::ssize(periods); ++machine) {
            for (const Period& period : periods[machine]) {
                add("<rect {}/>", box_of(machine, period, row_height_ / bar_height_));
            }
        }
        group_from(group, id, paint, label);
    };
    if (marks_.unavailable != marks_.downtime) {
        draw_bands(marks_.unavailable, "off-shift", fmt::format("fill='{}'", palette::off_shift),
                   "Off shift");
    }
    if (std::ranges::any_of(marks_.downtime, [](const auto& each) { return !each.empty(); })) {
        add("<defs><pattern id='down' width='5' height='5' patternUnits='userSpaceOnUse' "
            "patternTransform='rotate(-45)'><rect width='1.4' height='5' "
            "fill='{}'/></pattern></defs>",
            palette::downtime);
        draw_bands(marks_.downtime, "downtime", "fill='url(#down)'", "Unavailable");
    }
}

void GanttFigure::draw_setups() {
    const std::size_t group = body_.size();
    for (int operation = 0; operation < std::ssize(marks_.setups); ++operation) {
        const io::PlannedSetup& setup = marks_.setups[operation];
        const Placement& placed = result_.schedule[operation];
        if (setup.duration == 0) {
            continue;
        }
        const int family = instance_.operation_terms(operation).family;
        for (const Period& part : marks_.parts_of(placed.machine, {setup.begin, placed.start})) {
            add("<rect {}><title>Setup from {} to {}: {}</title></rect>",
                box_of(placed.machine, part, 0.5),
                markup::escape(family_label(problem_, setup.from)),
                markup::escape(family_label(problem_, family)),
                length_in_words(setup.duration, labels_));
        }
    }
    group_from(group, "setups", fmt::format("fill='{}'", palette::setup), "Setup");
}

void GanttFigure::draw_pauses() {
    const std::size_t group = body_.size();
    for (const auto& [machine, start, end] : result_.schedule) {
        if (marks_.rows[machine].calendar.working_time({start, end}) < end - start) {
            add("<path d='M{:.2f} {:.2f}H{:.2f}'/>", x_of(start), middle_of(machine), x_of(end));
        }
    }
    group_from(group, "pauses", "fill='none' stroke='#000' stroke-dasharray='1.5 2.5'", "Paused");
}

void GanttFigure::draw_late_work() {
    const std::size_t group = body_.size();
    for (const LateJob& late : marks_.late) {
        for (int operation = instance_.first_operation(late.job);
             operation <= instance_.last_operation(late.job); ++operation) {
            if (const auto [machine, start, end] = result_.schedule[operation]; end > late.due) {
                for (const Period& part : marks_.parts_of(machine, {start, end})) {
                    add("<rect {}/>", box_of(machine, part));
                }
            }
        }
    }
    group_from(group, "late",
               fmt::format("fill='none' stroke='{}' stroke-width='2'", palette::late), "Ends late");
}

void GanttFigure::draw_due_dates() {
    if (!marks_.has_dues) {
        return;
    }
    constexpr std::size_t most_named = 20;
    const double y = bottom_ - due_row_height / 2;
    add("<g id='due' font-size='10'>");
    add_text(left_ - 8, y + 4, "Due", " text-anchor='end' font-size='12' fill='#555'");
    std::set<int> late_ones;
    for (const LateJob& late : marks_.late) {
        late_ones.insert(late.job);
        add("<path d='M{:.2f} {:.2f}H{:.2f}v-5' fill='none' stroke='{}'/>",
            x_of(std::max<Time>(late.due, 0)), y + 7, x_of(late.end), palette::late);
    }
    const auto is_late = [&](int job) { return late_ones.contains(job); };
    double free_from = left_;
    for (const auto& [time, jobs] : marks_.dues) {
        std::string names;
        for (std::size_t index = 0; index < std::min(jobs.size(), most_named); ++index) {
            names += fmt::format("{}{}{}", index == 0 ? "" : ", ", job_label(problem_, jobs[index]),
                                 is_late(jobs[index]) ? " (late)" : "");
        }
        const double x = x_of(time);
        add("<path d='M{:.2f} {:.2f}l5 12h-10z' fill='{}' stroke='#000' stroke-width='0.8'>"
            "<title>Due {}: {}{}</title></path>",
            x, y - 5, std::ranges::any_of(jobs, is_late) ? palette::late : "#fff",
            format_moment(time, labels_), markup::escape(names),
            jobs.size() > most_named ? " and more" : "");
        const std::string label = jobs.size() == 1 ? job_label(problem_, jobs.front())
                                                   : fmt::format("{} jobs", jobs.size());
        if (10 * markup::width_in_ems(label) < x - 7 - free_from) {
            add_text(x - 6, y + 3, label, " text-anchor='end'");
        }
        free_from = x + 6;
    }
    add("</g>");
}

void GanttFigure::draw_frozen_past() {
    if (const Time before = instance_.constraints().freeze.before;
        before > 0 && before <= marks_.span) {
        add("<g id='frozen' fill='#0b5fa5'><path d='M{:.2f} {}V{:.2f}' stroke='#0b5fa5' "
            "stroke-width='1.5'/><text x='{:.2f}' y='{}' font-size='11'>replanned</text></g>",
            x_of(before), top - 11, bottom_, x_of(before) + 4, top - 3);
    }
}

std::string GanttFigure::late_jobs_in_words() const {
    constexpr double ems_for_the_rest = 8;
    std::string text = marks_.late.empty() ? "No job is late" : "Late:";
    for (std::size_t index = 0; index < marks_.late.size(); ++index) {
        const LateJob& late = marks_.late[index];
        const std::string next =
            fmt::format("{} {} by {}", index == 0 ? "" : ",",
                        markup::shorten(job_label(problem_, late.job), widest_name),
                        length_in_words(late.end - late.due, labels_));
        if (markup::width_in_ems(text + next) > (right_ - left_) / 12 - ems_for_the_rest) {
            return fmt::format("{} and {} more", text, marks_.late.size() - index);
        }
        text += next;
    }
    return text;
}

} // namespace flexshop
