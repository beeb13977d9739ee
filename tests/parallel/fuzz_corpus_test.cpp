#include "fuzz/corpus.hpp"
#include "fuzz/message.hpp"

namespace flexshop::fuzz {
namespace {

TEST(FuzzCorpus, Messages) {
    replay_corpus("message", check_message);
}

} // namespace
} // namespace flexshop::fuzz
