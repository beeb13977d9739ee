#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

namespace flexshop::io {

using TakeText = std::function<void(std::string_view)>;

/// As write_file_atomically, for content that `produce` hands over part by part. The file takes
/// its place under the lock that `admit` returns. Either may throw to leave the old content.
void write_file_in_parts(const std::string& path,
                         const std::function<void(const TakeText&)>& produce,
                         const std::function<std::unique_lock<std::mutex>()>& admit = {});

/// The same for content that arrives over a long time, and not for a stream. Destroyed before
/// `commit`, it leaves the old content.
class PendingFile {
public:
    virtual ~PendingFile() = default;

    virtual void append(std::string_view content) = 0;
    virtual void commit() = 0;
};

[[nodiscard]] std::unique_ptr<PendingFile> begin_file(const std::string& path);

} // namespace flexshop::io
