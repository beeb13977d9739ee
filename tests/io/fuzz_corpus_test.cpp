#include "fuzz/corpus.hpp"
#include "fuzz/instance.hpp"
#include "fuzz/journal.hpp"
#include "fuzz/result.hpp"
#include "fuzz/workbook.hpp"

namespace flexshop::test {
namespace {

TEST(FuzzCorpus, Instances) {
    fuzz::replay_corpus("instance", fuzz::check_instance);
}

TEST(FuzzCorpus, Workbooks) {
    fuzz::replay_corpus("workbook", fuzz::check_workbook);
}

TEST(FuzzCorpus, Journals) {
    fuzz::replay_corpus("journal", fuzz::check_journal);
}

TEST(FuzzCorpus, Results) {
    fuzz::replay_corpus("result", fuzz::check_result);
}

} // namespace
} // namespace flexshop::test
