#include "flexshop/experiment/published.hpp"

#include <initializer_list>

namespace flexshop {
namespace {

struct PublishedRow {
    std::string_view algorithm;
    std::string_view instance;
    double best = 0;
    std::optional<double> mean;
    std::string_view note;
};

const std::initializer_list<PublishedRow> published_rows{
#include "experiment/published_values.inc"
};

} // namespace

const std::vector<Fact>& publications() {
    static const std::vector<Fact> sources{
        {"glnsa", "Escamilla-Serna et al. (2021), doi:10.7717/peerj-cs.574"},
        {"ga-rrhc", "Escamilla-Serna et al. (2022), GA-RRHC"},
        {"mscga", "Wang, Li and Li (2021), doi:10.23919/JSEE.2021.000023"},
        {"hss", "Külahlı, Engin and Koç (2021), doi:10.18466/cbayarfbe.926756"},
        {"sa", "Cruz-Chávez, Martínez-Rangel and Cruz-Rosales (2017), doi:10.1111/itor.12195"},
        {"mae-5min", "Ding et al. (AAAI 2019), MAE, 20 runs of 5 minutes"},
        {"mae-1h", "Ding et al. (AAAI 2019), MAE, 20 runs of 1 hour"},
    };
    return sources;
}

std::vector<PublishedValue> published_values(std::string_view known_name) {
    std::vector<PublishedValue> values;
    for (const PublishedRow& row : published_rows) {
        if (row.instance == known_name) {
            values.push_back(
                {std::string(row.algorithm), row.best, row.mean, std::string(row.note)});
        }
    }
    return values;
}

} // namespace flexshop
