#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/shop_builder.hpp"
#include "fuzz/corpus.hpp"
#include "io/support.hpp"
#include "model/fields.hpp"
#include "support/workbooks.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

namespace flexshop::test {
namespace {

/// Every field has its default, and a setup keeps the shop from being plain.
Problem shop_with_usual_fields() {
    ShopBuilder shop;
    shop.machine("Saw").setup("red", "white", 3).setup("white", "red", 4);
    shop.machine("Mill").setup("red", "white", 5);
    for (const char* job : {"Frame", "Fork"}) {
        shop.job(job).operation("Cut", {{"Saw", 20}, {"Mill", 25}});
        shop.job(job).operation("Slot", {{"Mill", 10}});
    }
    return shop.build("shop");
}

/// The value of the second job, operation or machine.
Problem shop_stating(const Field& field) {
    Problem problem = shop_with_usual_fields();
    Constraints constraints = problem.instance.constraints();
    constraints.jobs.resize(2);
    constraints.operations.resize(4);
    const bool is_small = field.type == Field::Type::flag || field.type == Field::Type::family;
    field.member.set(constraints, 1, is_small ? 1 : 7);
    problem.instance = problem.instance.with(constraints);
    return problem;
}

TEST(Fields, EachChangesTheFingerprintInItsOwnWay) {
    std::set prints{fingerprint(shop_with_usual_fields())};
    for (const Field& field : all_fields()) {
        EXPECT_TRUE(prints.insert(fingerprint(shop_stating(field))).second) << field.key;
    }
}

TEST(Fields, EachSurvivesTheShopFileAndTheWorkbook) {
    for (const Field& field : all_fields()) {
        const Problem problem = shop_stating(field);
        for (const char* format : {"shop", "xlsx"}) {
            const Problem read = parse_problem(format_problem(problem, format), "f", {.warn = {}});
            EXPECT_TRUE(field.is_used(read.instance.constraints())) << field.key << ' ' << format;
            EXPECT_EQ(fingerprint(read), fingerprint(problem)) << field.key << ' ' << format;
        }
    }
}

TEST(Fields, OnlyTimesFollowFinerTicks) {
    for (const Field& field : all_fields()) {
        const Problem problem = shop_stating(field);
        const Problem finer = with_decimals(problem, 2);
        EXPECT_EQ(field.member.get(finer.instance.constraints(), 1),
                  field.is_time() ? 700 : field.member.get(problem.instance.constraints(), 1));
        EXPECT_EQ(fingerprint(finer), fingerprint(problem)) << field.key;
    }
}

TEST(Fields, AnOwnersRowsStandTogether) {
    using enum Field::Owner;
    EXPECT_EQ(fields_of(job).size() + fields_of(operation).size() + fields_of(machine).size(),
              all_fields().size());
}

std::string_view schema_type(Field::Type type) {
    switch (type) {
    case Field::Type::moment:
        return R"("$ref": "#/$defs/moment")";
    case Field::Type::due_date:
        return R"("anyOf": [{"type": "number"}, {"$ref": "#/$defs/date"}])";
    case Field::Type::length:
        return R"("$ref": "#/$defs/span")";
    case Field::Type::weight:
        return R"("type": "number", "minimum": 0, "default": 1)";
    case Field::Type::flag:
        return R"("type": "boolean", "default": false)";
    case Field::Type::family:
        break;
    }
    return R"("$ref": "#/$defs/name")";
}

/// In the schema, an owner's fields lie between its name and the key `next`.
void put_fields(std::string& schema, Field::Owner owner, std::string_view definition,
                std::string_view next) {
    const std::size_t name =
        schema.find("\n        \"name\"", schema.find(fmt::format("\n    \"{}\": {{", definition)));
    const std::size_t first = schema.find('\n', name + 1);
    std::string lines;
    for (const Field& field : fields_of(owner)) {
        lines += fmt::format("\n        \"{}\": {{\"description\": \"{}\", {}}},", field.key,
                             field.description, schema_type(field.type));
    }
    schema.replace(first, schema.find(fmt::format("\n        \"{}\"", next), first) - first, lines);
}

TEST(Fields, TheSchemaIsMadeFromTheTable) {
    const std::string path = fuzz::tests_folder() / "../schema/shop.schema.json";
    std::string schema = read_file(path);
    put_fields(schema, Field::Owner::machine, "machine", "unavailable");
    put_fields(schema, Field::Owner::job, "job", "operations");
    put_fields(schema, Field::Owner::operation, "operation", "options");
    if (std::getenv("FLEXSHOP_WRITE_SCHEMA") != nullptr) {
        write_file_atomically(path, schema);
    }
    EXPECT_EQ(read_file(path), schema) << "run this test with FLEXSHOP_WRITE_SCHEMA=1";
}

TEST(Draft, CodeAShopFileAndSheetsGiveTheSameShop) {
    ShopBuilder shop;
    shop.objective(Objective::tardiness);
    auto frame = shop.job("Frame").release(30).due(200).weight(2);
    const auto fork = shop.job("Fork").operation("Cut", {{"Saw", 12}});
    const auto paint = frame.operation("Paint", {{"Booth", 90}}).family("red").pausable().wait(60);
    frame.operation("Fit", {{"Saw", 15}}).after({paint, fork});
    shop.machine("Booth").unavailable(100, 150).initial_family("white").setup("white", "red", 10);
    shop.machine("Saw");
    const Problem built = shop.build("shop");

    const std::string file = R"({"format": "flexshop-shop", "format_version": 1,
 "objective": "tardiness", "jobs": [
  {"name": "Frame", "release": 30, "due": 200, "weight": 2, "operations": [
   {"name": "Paint", "options": {"Booth": 90}, "family": "red", "pausable": true, "wait": 60},
   {"name": "Fit", "options": {"Saw": 15}, "after": ["Paint", ["Fork", "Cut"]]}]},
  {"name": "Fork", "operations": [{"name": "Cut", "options": {"Saw": 12}}]}],
 "machines": [
  {"name": "Booth", "unavailable": [[100, 150]], "initial_family": "white",
   "setups": {"white": {"red": 10}}}, {"name": "Saw"}]})";
    const std::string workbook = workbook_of(
        {sheet_of("Routing", "Job,Operation,Machine,Duration,Family,Pausable,Wait,Predecessors\n"
                             "Frame,Paint,Booth,90,red,yes,60,\n"
                             "Frame,Fit,Saw,15,-,no,0,Paint; Fork/Cut\n"
                             "Fork,Cut,Saw,12,-,no,0,"),
         sheet_of("Orders", "Job,Release,Due,Weight\nFrame,30,200,2"),
         sheet_of("Machines", "Machine,Initial family\nBooth,white\nSaw,-"),
         sheet_of("Setups", "Machine,From,To,Time\nBooth,white,red,10"),
         sheet_of("Downtime", "Machine,From,To\nBooth,100,150"),
         sheet_of("Settings", "Objective,tardiness")});
    for (const std::string& bytes : {file, workbook}) {
        const Problem read = parse_problem(bytes, "f", {.warn = {}});
        EXPECT_EQ(outline(read), outline(built));
        EXPECT_EQ(fingerprint(read), fingerprint(built));
    }
}

} // namespace
} // namespace flexshop::test
