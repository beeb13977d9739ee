#include "experiment/journal_file.hpp"

#include "flexshop/model/error.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <system_error>
#include <thread>

namespace flexshop {

JournalFile::JournalFile(std::string path)
    : path_(std::move(path)),
      descriptor_(::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) {
        const std::string cause = std::generic_category().message(errno);
        throw InputError(path_ + ": cannot write: " + cause);
    }
}

JournalFile::~JournalFile() {
    ::close(descriptor_);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file.
JournalFile::Lock JournalFile::lock() {
    for (int attempt = 0; attempt < 30; ++attempt) {
        if (::flock(descriptor_, LOCK_EX | LOCK_NB) == 0) {
            return Lock::held;
        }
        if (errno != EWOULDBLOCK && errno != EINTR) {
            return Lock::unsupported;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return Lock::busy;
}

void JournalFile::truncate(std::size_t bytes) {
    if (::ftruncate(descriptor_, static_cast<off_t>(bytes)) != 0) {
        fail();
    }
}

void JournalFile::append_durably(std::string_view lines) {
    while (!lines.empty()) {
        const ssize_t written = ::write(descriptor_, lines.data(), lines.size());
        if (written >= 0) {
            lines.remove_prefix(written);
        } else if (errno != EINTR) {
            fail();
        }
    }
    while (::fsync(descriptor_) != 0) {
        if (errno != EINTR) {
            fail();
        }
    }
}

void JournalFile::fail() const {
    const std::string cause = std::generic_category().message(errno);
    throw std::runtime_error(path_ + ": cannot write: " + cause);
}

} // namespace flexshop
