#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flexshop {

/// The journal, open for appending. Its lock is the folder's: the system releases it when the
/// process ends, however it ends, so there is never a stale one.
class JournalFile {
public:
    enum class Lock { held, busy, unsupported };

    /// Creates the file if need be. Throws InputError.
    explicit JournalFile(std::string path);
    JournalFile(const JournalFile&) = delete;
    JournalFile& operator=(const JournalFile&) = delete;
    ~JournalFile();

    /// Waits a moment, since the ranks of a killed launcher outlive it by about a second.
    [[nodiscard]] Lock lock();
    /// These two throw std::runtime_error, naming the file and the cause.
    void truncate(std::size_t bytes);
    void append_durably(std::string_view lines);

private:
    [[noreturn]] void fail() const;

    std::string path_;
    int descriptor_;
};

} // namespace flexshop
