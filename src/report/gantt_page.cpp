#include "flexshop/report/gantt.hpp"
#include "report/markup.hpp"

namespace flexshop {

std::string gantt_page(const Problem& problem, const Result& result) {
    const std::string figure = gantt_svg(problem, result);
    return "<!doctype html>\n<meta charset='utf-8'>\n<title>" + markup::escape(problem.name) +
           "</title>\n" + figure.substr(figure.find("<svg"));
}

} // namespace flexshop
