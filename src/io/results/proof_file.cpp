#include "flexshop/io/proof_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "io/file_writing.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstddef>
#include <cstdint>

namespace flexshop {
namespace {

class ProofFileWriter final : public ProofWriter {
public:
    ProofFileWriter(const std::string& path, const std::string& fingerprint)
        : file_(io::begin_file(path)),
          unwritten_(fmt::format("flexshop-proof 1 {}\n", fingerprint)) {}

    void append(std::string_view steps) override {
        constexpr std::size_t block_bytes = 1U << 20U;
        unwritten_ += steps;
        if (unwritten_.size() >= block_bytes) {
            flush();
        }
    }

    void conclude(Time bound) override {
        unwritten_ += fmt::format("end {} ", bound);
        flush();
        file_->append(fmt::format("{:016x}\n", checksum_));
        file_->commit();
    }

private:
    void flush() {
        checksum_ = io::stable_hash(unwritten_, checksum_);
        file_->append(unwritten_);
        unwritten_.clear();
    }

    std::unique_ptr<io::PendingFile> file_;
    std::string unwritten_;
    /// Of all that has been written.
    std::uint64_t checksum_ = io::stable_hash("");
};

} // namespace

std::function<std::unique_ptr<ProofWriter>()> proof_file(const std::string& path,
                                                         const Problem& problem) {
    if (!problem.instance.is_plain()) {
        throw InputError(
            fmt::format("a certificate is for the makespan of a plain shop, and this one has {}",
                        fmt::join(problem.instance.features(), ", ")));
    }
    if (path == "-" || is_stream(path)) {
        throw InputError(fmt::format(
            "{}: a certificate needs a file, since a stream cannot take back an attempt that fails",
            path));
    }
    check_writable(path);
    return [path, print = fingerprint(problem)] {
        return std::make_unique<ProofFileWriter>(path, print);
    };
}

} // namespace flexshop
