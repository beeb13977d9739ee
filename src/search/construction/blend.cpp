#include "search/construction/blend.hpp"

#include "flexshop/search/decoder.hpp"

#include <algorithm>

namespace flexshop {

Solution blend(const Instance& instance, const Solution& mother, const Solution& father,
               Random& random) {
    Decoder decoder(instance);
    const Schedule maternal = decoder.schedule(mother);
    const Schedule paternal = decoder.schedule(father);
    const double share = draw_fathers_share(random);

    Solution child{{}, mother.assignment};
    std::vector<std::pair<double, int>> turns;
    turns.reserve(maternal.size());
    for (int job = 0; job < instance.job_count(); ++job) {
        const bool from_father = random.chance(share);
        for (int operation = instance.first_operation(job);
             operation <= instance.last_operation(job); ++operation) {
            turns.emplace_back(blend_times(maternal[operation], paternal[operation], share), job);
            if (from_father) {
                child.assignment[operation] = father.assignment[operation];
            }
        }
    }
    std::sort(turns.begin(), turns.end());
    child.sequence.reserve(turns.size());
    for (const auto& [time, job] : turns) {
        child.sequence.push_back(job);
    }
    return child;
}

} // namespace flexshop
