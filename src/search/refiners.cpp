#include "search/refiners.hpp"

#include "search/registry.hpp"

namespace flexshop {

namespace {

class NoRefiner final : public Refiner {
public:
    void refine(Individual& /*individual*/, std::int64_t /*generation*/,
                Random& /*random*/) override {}
};

RefinerInfo no_refiner() {
    return {
        "none",
        "no local search",
        {},
        [](const Instance&, const Parameters&, Monitor&) { return std::make_unique<NoRefiner>(); },
        true};
}

} // namespace

const std::vector<RefinerInfo>& all_refiners() {
    static const std::vector<RefinerInfo> refiners{
        tabu_refiner(), nopt1_refiner(), rrhc_refiner(), annealing_refiner(), no_refiner(),
    };
    return refiners;
}

const RefinerInfo& find_refiner(const std::string& name) {
    return find_named(all_refiners(), name, "refiner");
}

} // namespace flexshop
