#pragma once

#include "flexshop/model/dates.hpp"

#include <functional>
#include <string>
#include <vector>

namespace flexshop {

/// The shift that begins on `weekday` at the time of day `from`. Unless `to` is later than that,
/// it ends on the next day.
[[nodiscard]] Shift make_shift(int weekday, WallTime from, WallTime to);

/// `problem` with each machine also unavailable outside its weekly `shifts`, which go by machine
/// index and may overlap. A machine without any works around the clock. Call it once, when all
/// other constraints are in place; Labels::calendars then keeps what was given. The ticks become
/// finer if the shifts need that.
///
/// The periods are listed up to Labels::shifts_until, which no schedule without needless idle time
/// passes. Where that would take over 100,000 periods, it is at least four times the length of a
/// greedy schedule. One long period follows, and find_violation refuses any work beyond it.
///
/// An operation that may not pause loses, with a warning, each machine on which it fits no shift;
/// a machine that is left without work is left out. Throws InputError if an operation loses all its
/// machines, and without a start date and a unit.
[[nodiscard]] Problem with_shifts(Problem problem, std::vector<std::vector<Shift>> shifts,
                                  const std::function<void(const std::string&)>& warn = {});

/// Lists the periods anew after the constraints have changed, and at least up to `until`. Does
/// nothing to a problem without shifts.
void extend_shifts(Problem& problem, Time until = 0);

/// A machine's unavailable periods other than those between its shifts.
[[nodiscard]] const std::vector<Period>& downtime_of(const Problem& problem, int machine);

} // namespace flexshop
