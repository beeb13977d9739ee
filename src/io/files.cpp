#include "flexshop/io/files.hpp"

#include "flexshop/model/error.hpp"
#include "io/file_writing.hpp"
#include "io/unpacking.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <system_error>
#include <utility>

namespace flexshop {
namespace {

using FileStatus = struct stat;

using io::max_file_bytes;

[[noreturn]] void throw_errno(int number = errno) {
    throw std::system_error(number, std::generic_category());
}

/// For the outcome of a system call.
void throw_errno_if(bool failed) {
    if (failed) {
        throw_errno();
    }
}

class Descriptor {
public:
    /// Takes the outcome of open or dup.
    explicit Descriptor(int number) : number_(number) { throw_errno_if(number < 0); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { ::close(number_); }

    [[nodiscard]] int number() const { return number_; }

    void write_all(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t written = ::write(number_, bytes.data(), bytes.size());
            if (written >= 0) {
                bytes.remove_prefix(written);
            } else if (errno != EINTR) {
                throw_errno();
            }
        }
    }

private:
    int number_;
};

std::optional<FileStatus> status_of(const std::string& path) {
    FileStatus status{};
    return ::stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

std::optional<FileStatus> status_of(int descriptor) {
    FileStatus status{};
    return ::fstat(descriptor, &status) == 0 ? std::optional(status) : std::nullopt;
}

bool is_same_file(const std::optional<FileStatus>& a, const std::optional<FileStatus>& b) {
    return a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/// The regular file, existing or not, that writing to `path` replaces.
std::filesystem::path file_to_replace(const std::string& path) {
    if (path.empty()) {
        throw_errno(ENOENT);
    }
    if (const auto status = status_of(path)) {
        if (S_ISDIR(status->st_mode)) {
            throw_errno(EISDIR);
        }
        // A rename would ignore the file's own protection.
        throw_errno_if(::access(path.c_str(), W_OK) != 0);
    } else if (errno != ENOENT) {
        throw_errno();
    }
    // The chain ends, or stat would have reported a loop. Its last link may dangle.
    std::filesystem::path target = path;
    while (std::filesystem::is_symlink(target)) {
        target = target.parent_path() / std::filesystem::read_symlink(target);
    }
    return target.has_parent_path() ? target : "." / target;
}

/// A new file beside `target`, removed again unless it takes the target's place.
class Replacement {
public:
    explicit Replacement(std::filesystem::path target)
        : target_(std::move(target)), file_(create()) {
        if (const auto old = status_of(target_.string())) {
            // Some file systems have no permissions to keep.
            ::fchmod(file_.number(), old->st_mode & 0777);
        }
    }
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;
    ~Replacement() {
        if (!path_.empty()) {
            ::unlink(path_.c_str());
        }
    }

    void append(std::string_view content) {
        file_.write_all(content);
#ifdef SYNC_FILE_RANGE_WRITE
        // The disk starts on this part while the next is made, which shortens the final wait.
        ::sync_file_range(file_.number(), size_, std::ssize(content), SYNC_FILE_RANGE_WRITE);
#endif
        size_ += std::ssize(content);
    }

    void commit(const std::function<std::unique_lock<std::mutex>()>& admit) {
        throw_errno_if(::fsync(file_.number()) != 0 && errno != EINVAL);
        if (const auto lock = admit ? admit() : std::unique_lock<std::mutex>();
            ::rename(path_.c_str(), target_.c_str()) != 0) {
            throw_errno();
        }
        path_.clear();
        // The content is in place by now, even where a folder cannot be synchronised.
        if (const int folder = ::open(target_.parent_path().c_str(), O_RDONLY | O_CLOEXEC);
            folder >= 0) {
            ::fsync(Descriptor(folder).number());
        }
    }

private:
    /// Processes on other nodes may share the folder and this process's number.
    int create() {
        for (int attempt = 0;; ++attempt) {
            path_ = target_.parent_path() / fmt::format(".flexshop-{}-{}.tmp", ::getpid(), attempt);
            const int file = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (file >= 0 || errno != EEXIST) {
                return file;
            }
        }
    }

    std::filesystem::path target_;
    std::filesystem::path path_;
    Descriptor file_;
    off_t size_ = 0;
};

std::string read_all(const Descriptor& file) {
    std::string bytes;
    if (const auto status = status_of(file.number()); status && S_ISREG(status->st_mode)) {
        if (std::cmp_greater(status->st_size, max_file_bytes)) {
            throw_errno(EFBIG);
        }
        bytes.reserve(status->st_size);
    }
    std::array<char, 65536> block{};
    while (const ssize_t count = ::read(file.number(), block.data(), block.size())) {
        if (count < 0) {
            throw_errno_if(errno != EINTR);
        } else if (bytes.size() + count > max_file_bytes) {
            throw_errno(EFBIG);
        } else {
            bytes.append(block.data(), count);
        }
    }
    return bytes;
}

std::string write_failure(const std::string& path, const std::system_error& error) {
    return fmt::format("{}: cannot write: {}", path, error.code().message());
}

template <typename Write> auto naming_failure(const std::string& path, const Write& write) {
    try {
        return write();
    } catch (const std::system_error& error) {
        throw std::runtime_error(write_failure(path, error));
    }
}

class PendingReplacement final : public io::PendingFile {
public:
    explicit PendingReplacement(const std::string& path)
        : path_(path), replacement_(file_to_replace(path)) {}

    void append(std::string_view content) override {
        naming_failure(path_, [&] { replacement_.append(content); });
    }
    void commit() override {
        naming_failure(path_, [&] { replacement_.commit({}); });
    }

private:
    std::string path_;
    Replacement replacement_;
};

} // namespace

std::string read_file(const std::string& path) {
    try {
        return read_all(Descriptor(path == "-" ? ::dup(STDIN_FILENO)
                                               : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)));
    } catch (const std::system_error& error) {
        throw InputError(fmt::format("{}: cannot read: {}", path,
                                     error.code().value() == EFBIG
                                         ? "it is larger than the limit of 1 GiB"
                                         : error.code().message()));
    }
}

bool is_standard_output(const std::string& path) {
    return is_same_file(status_of(path), status_of(STDOUT_FILENO));
}

bool is_stream(const std::string& path) {
    const auto status = status_of(path);
    return status && !S_ISDIR(status->st_mode) &&
           (!S_ISREG(status->st_mode) || is_standard_output(path));
}

void write_file_atomically(const std::string& path, std::string_view content) {
    io::write_file_in_parts(path, [&](const io::TakeText& take) { take(content); });
}

void io::write_file_in_parts(const std::string& path,
                             const std::function<void(const TakeText&)>& produce,
                             const std::function<std::unique_lock<std::mutex>()>& admit) {
    naming_failure(path, [&] {
        if (is_stream(path)) {
            std::fflush(stdout);
            const Descriptor stream(is_standard_output(path)
                                        ? ::dup(STDOUT_FILENO)
                                        : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
            produce([&](std::string_view part) { stream.write_all(part); });
        } else {
            Replacement replacement(file_to_replace(path));
            produce([&](std::string_view part) { replacement.append(part); });
            replacement.commit(admit);
        }
    });
}

std::unique_ptr<io::PendingFile> io::begin_file(const std::string& path) {
    return naming_failure(path, [&] { return std::make_unique<PendingReplacement>(path); });
}

void check_writable(const std::string& path) {
    try {
        if (!is_stream(path)) {
            const Replacement probe(file_to_replace(path));
        } else if (!is_standard_output(path)) {
            const auto status = status_of(path);
            if (status && !S_ISCHR(status->st_mode) && !S_ISFIFO(status->st_mode)) {
                throw InputError(fmt::format("{}: cannot write: it is a disk or a socket", path));
            }
            throw_errno_if(::access(path.c_str(), W_OK) != 0);
        }
    } catch (const std::system_error& error) {
        throw InputError(write_failure(path, error));
    }
}

void check_not_input(const std::string& output, const std::string& input) {
    const auto source = input == "-" ? status_of(STDIN_FILENO) : status_of(input);
    if (source && S_ISREG(source->st_mode) && is_same_file(source, status_of(output))) {
        throw InputError(
            fmt::format("{}: this is the input file; choose another name for the output", output));
    }
}

} // namespace flexshop
