#include "search/blend.hpp"

#include "flexshop/search/decoder.hpp"
#include "search/knobs.hpp"

#include <algorithm>

namespace flexshop {

Solution blend(const Instance& instance, const Solution& mother, const Solution& father,
               Random& random) {
    Decoder decoder(instance);
    const Schedule first = decoder.schedule(mother);
    const Schedule second = decoder.schedule(father);
    int mode = KNOB(XMODE, 0);
    if (mode >= 10) { std::vector<int> modes; for (; mode >= 10; mode /= 10) modes.push_back(mode % 10); mode = random.pick(modes); }
    const double share = KNOB(X0, 0.3) + KNOB(XR, 0.4) * random.real();
    Solution child;
    child.assignment = mother.assignment;
    std::vector<std::pair<double, int>> turns;
    const double cut = makespan_of(first) * (0.15 + 0.7 * random.real());
    for (int job = 0; job < instance.job_count(); ++job) {
        const bool from_father = random.chance(share);
        for (int op = instance.first_operation(job); op <= instance.last_operation(job); ++op) {
            const double a = (first[op].start + first[op].end) * 0.5, b = (second[op].start + second[op].end) * 0.5;
            double key = a + share * (b - a);
            bool take = from_father;
            if (mode == 1) key = from_father ? b : a;
            if (mode == 2) { take = a >= cut; key = take ? 2 * cut + b : a; }
            if (mode == 3) take = random.chance(share);
            if (take) child.assignment[op] = father.assignment[op];
            turns.emplace_back(key, job);
        }
    }
    std::sort(turns.begin(), turns.end());
    for (const auto& turn : turns) child.sequence.push_back(turn.second);
    return child;
}

} // namespace flexshop
