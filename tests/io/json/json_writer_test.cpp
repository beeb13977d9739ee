#include "io/json/json_writer.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <map>

namespace flexshop::io {
namespace {

TEST(JsonWriter, WritesEachKindOfValue) {
    std::string text;
    JsonWriter(text).tuple("a", std::string("b"), -3, UINT64_MAX, 0.1, 2.0, true, nullptr,
                           std::numeric_limits<double>::infinity(), std::optional<int>(),
                           std::optional("c"), JsonTicks{1250, 3}, JsonText{"1e400"},
                           std::vector<std::vector<int>>{{1, 2}, {}});
    EXPECT_EQ(text, R"(["a", "b", -3, 18446744073709551615, 0.1, 2, true, null, null, null, "c", )"
                    R"(1.25, 1e400, [[1, 2], []]])");
}

TEST(JsonWriter, RoundsAndWritesMaps) {
    std::string text;
    JsonWriter(text).value(
        std::map<std::string, JsonRounded>{{"a", {0.1 + 0.2}}, {"b", {1.26, 2}}});
    EXPECT_EQ(text, R"({"a": 0.3, "b": 1.3})");
}

TEST(JsonWriter, BreaksLinesWhereItIsTold) {
    std::string text;
    JsonWriter json(text);
    json.open_object({2, 0}).key("rows").open_list({4, 2});
    json.open_object().member("a", 1).wrap(5).member("b", 2).member(std::string("\""), 3).close();
    json.open_object({.compact = true}).member("a", 1).key("b").tuple(2, 3).close().close();
    json.key("none").open_list({4, 2}).close();
    json.key("hanging").open_list({4}).value(1).value(2).close().close();
    EXPECT_EQ(text, R"({
  "rows": [
    {"a": 1,
     "b": 2, "\"": 3},
    {"a":1,"b":[2,3]}
  ],
  "none": [
  ],
  "hanging": [
    1,
    2]
}
)");
}

TEST(JsonWriter, HandsLongTextOverInParts) {
    const std::string long_name(300'000, 'x');
    std::string expected = "[\"" + long_name + '"';
    std::string text;
    JsonWriter json([&](std::string_view part) { text += part; });
    json.open_list().value(long_name);
    for (Time number = 0; number < 50'000; ++number) {
        json.value(number * number);
        expected += ", " + std::to_string(number * number);
    }
    EXPECT_GT(text.size(), expected.size() / 2);
    json.close();
    EXPECT_EQ(text, expected + ']');
}

TEST(JsonWriter, EscapesStrings) {
    EXPECT_EQ(json_string("<\"\\\n\x01\x7f旋\xE9", JsonEscapes::numeric),
              "\"<\\\"\\\\\\u000a\\u0001\\u007f旋\uFFFD\"");
    EXPECT_EQ(json_string("\t\n\x01", JsonEscapes::named), R"("\t\n\u0001")");
}

TEST(JsonWriter, EscapesWhatWouldEndAScript) {
    EXPECT_EQ(json_string("</script>\"\\\n旋", JsonEscapes::script),
              R"("\u003c/script\u003e\u0022\u005c\u000a旋")");
    EXPECT_EQ(json_string("\xF0\x9F", JsonEscapes::script), "\"\uFFFD\uFFFD\"");
    EXPECT_EQ(json_string("\x1B", JsonEscapes::script), "\"\uFFFD\"");
}

} // namespace
} // namespace flexshop::io
