#include "flexshop/report/gantt.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/error.hpp"
#include "io/text/strings.hpp"

namespace flexshop {
namespace {

bool names_a_page(const std::string& path) {
    const std::string ending = io::extension_of(path);
    if (ending != ".svg" && ending != ".html" && ending != ".htm") {
        throw InputError(path + ": the name of a Gantt chart must end in .svg or .html");
    }
    return ending != ".svg";
}

} // namespace

void check_gantt_path(const std::string& path) {
    names_a_page(path);
    check_writable(path);
}

void write_gantt(const std::string& path, const Problem& problem, const Result& result) {
    write_file_atomically(path, names_a_page(path) ? gantt_page(problem, result)
                                                   : gantt_svg(problem, result));
}

} // namespace flexshop
