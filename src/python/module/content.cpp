#include "io/shop/shop_file.hpp"
#include "python/module/bindings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace flexshop::python {
namespace {

using Kind = io::Json::Kind;

/// Gives Python's objects the tree that their JSON would have. Each machine, job and operation gets
/// a place, by which messages call it.
struct ContentTree {
    nb::handle plain;
    io::Source& source;
    const io::JsonRowHandlers& handlers;
    io::Json root{.source = &source, .line = 1};
    /// The objects that hold the one that is being filled in.
    std::vector<PyObject*> holders;

    /// `json` has its key and its line.
    void fill(io::Json& json, nb::handle value) try {
        constexpr std::size_t most_levels = 32;
        if (fill_scalar(json, value)) {
            return;
        }
        if (std::ranges::count(holders, value.ptr()) > 0) {
            source.fail(json.line, "Circular reference detected");
        }
        if (holders.size() == most_levels) {
            source.fail(json.line,
                        fmt::format("the JSON is nested more than {} levels deep", most_levels));
        }
        holders.push_back(value.ptr());
        if (nb::isinstance<nb::dict>(value)) {
            fill_object(json, value);
        } else if (nb::isinstance<nb::list>(value) || nb::isinstance<nb::tuple>(value)) {
            fill_list(json, value);
        } else {
            fill(json, plain(value));
        }
        holders.pop_back();
    } catch (const nb::python_error& error) {
        if (error.matches(PyExc_TypeError) || error.matches(PyExc_ValueError)) {
            source.fail(json.line, nb::str(error.value()).c_str());
        }
        throw;
    }

    bool fill_scalar(io::Json& json, nb::handle value) const {
        const bool is_real = nb::isinstance<nb::float_>(value);
        if (nb::isinstance<nb::str>(value)) {
            json.kind = Kind::string;
            json.text = utf8_of(value);
        } else if (nb::isinstance<nb::bool_>(value)) {
            json.kind = Kind::boolean;
            json.text = nb::cast<bool>(value) ? "true" : "false";
        } else if (is_real && !std::isfinite(nb::cast<double>(value))) {
            source.fail(json.line, "Out of range float values are not JSON compliant");
        } else if (is_real || nb::isinstance<nb::int_>(value)) {
            // A subclass, such as an enumeration, may have another repr than its digits.
            const nb::handle type(is_real ? &PyFloat_Type : &PyLong_Type);
            json.kind = Kind::number;
            json.text = utf8_of(type.attr("__repr__")(value));
        }
        return json.kind != Kind::null || value.is_none();
    }

    void fill_object(io::Json& json, nb::handle object) {
        json.kind = Kind::object;
        json.children.reserve(nb::len(object));
        for (const nb::handle item : object.attr("items")()) {
            io::Json key{.line = json.line, .text = "null"};
            if (const nb::object given = item[0]; !fill_scalar(key, given)) {
                source.fail(json.line,
                            fmt::format("keys must be str, int, float, bool or None, not {}",
                                        Py_TYPE(given.ptr())->tp_name));
            }
            io::Json member{&source, Kind::null, json.line, io::lower_case(io::trim(key.text))};
            member.spelling = member.key == key.text ? "" : io::trim(key.text);
            fill(json.children.emplace_back(std::move(member)), item[1]);
        }
    }

    void fill_list(io::Json& json, nb::handle list) {
        const std::string& key = json.written_key();
        const bool has_places = (key == "machines" || key == "jobs" || key == "operations") &&
                                nb::isinstance<nb::dict>(holders[holders.size() - 2]);
        const bool is_of_root = !root.children.empty() && &json == &root.children.back();
        const auto handler = is_of_root ? handlers.find(json.key) : handlers.end();
        json.kind = Kind::array;
        int position = 0;
        for (const nb::handle item : list) {
            io::Json element{&source, Kind::null, json.line, json.key};
            ++position;
            if (has_places) {
                const nb::object name =
                    nb::hasattr(item, "keys") ? item.attr("get")("name") : nb::none();
                const std::string place = fmt::format(
                    "{} {} {}", source.places[json.line - 1], key.substr(0, key.size() - 1),
                    nb::isinstance<nb::str>(name) ? fmt::format("\"{}\"", utf8_of(name))
                                                  : std::to_string(position));
                // A null character would end the message.
                std::erase(source.places.emplace_back(io::trim(place)), '\0');
                element.line = static_cast<int>(source.places.size());
            }
            fill(element, item);
            if (handler == handlers.end()) {
                json.children.push_back(std::move(element));
            } else {
                handler->second(element);
            }
        }
    }
};

} // namespace

Shop shop_from_content(nb::handle content, const app::Text& name, nb::handle plain) {
    io::Source source{.path = name.value_or("<shop>"), .places = {""}};
    const auto parse = [&](const io::JsonRowHandlers& handlers) {
        const nb::gil_scoped_acquire lock;
        ContentTree tree{plain, source, handlers};
        tree.fill(tree.root, content);
        if (tree.root.kind != Kind::object) {
            tree.root.fail("expected a JSON object, which starts with {");
        }
        return std::move(tree.root);
    };
    Problem problem = with_warnings(
        [&](const app::Warn& warn) { return io::read_shop(source, {.warn = warn}, parse); });
    problem.name = source.path;
    return {std::make_shared<Problem>(std::move(problem))};
}

} // namespace flexshop::python
