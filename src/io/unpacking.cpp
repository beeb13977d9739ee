#include "io/unpacking.hpp"

#include "io/archives.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include <filesystem>
#include <functional>
#include <memory>
#include <new>
#include <vector>

namespace flexshop::io {
namespace {

/// Longer content is measured before it is kept, so that a file beyond the limit takes no more.
constexpr std::size_t most_unmeasured_bytes = std::size_t{128} << 20;
constexpr std::size_t most_entries_named = 5;

/// All that `produce` hands over. It may be called twice.
std::string collect_blocks(const std::function<void(const TakeText&)>& produce,
                           const std::string& path, std::size_t limit) {
    std::string content;
    std::size_t size = 0;
    produce([&](std::string_view block) {
        size += block.size();
        if (size > limit) {
            refuse_packed(path,
                          fmt::format("it unpacks to more than the limit of {}",
                                      limit == max_file_bytes ? "1 GiB" : count_of(limit, "byte")));
        }
        if (size <= most_unmeasured_bytes) {
            content += block;
        }
    });
    if (size > content.size()) {
        std::string().swap(content);
        content.reserve(size);
        produce([&](std::string_view block) { content += block; });
    }
    return content;
}

bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1f\x8b");
}

bool is_tar(std::string_view bytes) {
    return bytes.size() >= 512 && bytes.substr(257, 5) == "ustar" && bytes[256] == '\0';
}

/// By zlib itself: libarchive does not check a gzip file's checksum, and would let damage through.
void inflate_gzip(std::string_view bytes, const std::string& path, const TakeText& take) {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string block(unpacked_block_bytes, '\0');
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = static_cast<uInt>(block.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            refuse_packed(path,
                          fmt::format("this gzip file is damaged: {}",
                                      stream.msg == nullptr ? "it ends too soon" : stream.msg));
        }
        take({block.data(), block.size() - stream.avail_out});
        if (status == Z_STREAM_END) {
            // Padding may follow, or a further part, as in files that were joined.
            if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) ==
                std::string_view::npos) {
                return;
            }
            inflateReset(&stream);
        }
    }
}

/// Refuses the other office files, with advice.
bool is_xlsx(std::string_view bytes, const std::string& path) {
    if (!is_zip(bytes)) {
        return false;
    }
    std::string_view other;
    for (ArchiveReader reader(bytes, path); reader.next_file();) {
        const std::string name = lower_case(reader.name());
        if (name == "xl/workbook.xml") {
            return true;
        }
        if (name == "mimetype") {
            other = "an OpenDocument file, such as .ods";
        } else if (name == "xl/workbook.bin") {
            other = "a binary .xlsb workbook";
        } else if (name == "[content_types].xml" && other.empty()) {
            other = "an office document, but no .xlsx workbook";
        }
    }
    if (!other.empty()) {
        refuse_packed(path, fmt::format("this is {}; save the table as .xlsx or CSV", other));
    }
    return false;
}

std::string name_of_only_file(std::string_view bytes, const std::string& path) {
    std::vector<std::string> names;
    std::int64_t count = 0;
    for (ArchiveReader reader(bytes, path); reader.next_file(); ++count) {
        if (names.size() < most_entries_named) {
            names.push_back(reader.name());
        }
    }
    if (count == 0) {
        refuse_packed(path, "this archive holds no file");
    }
    if (count > 1) {
        refuse_packed(
            path, fmt::format("this archive holds {} files ({}{}); unpack it and name one", count,
                              excerpts(names), count > std::ssize(names) ? " and more" : ""));
    }
    return names.front();
}

} // namespace

UnpackedFile unpack(std::string bytes, const std::string& path, std::size_t limit) {
    UnpackedFile file{std::move(bytes), path};
    if (is_gzip(file.bytes)) {
        file.bytes = collect_blocks(
            [&](const TakeText& take) { inflate_gzip(file.bytes, path, take); }, path, limit);
        file.name = without_packing_ending(path);
    }
    if (!is_xlsx(file.bytes, path) && (is_zip(file.bytes) || is_tar(file.bytes))) {
        file.name = name_of_only_file(file.bytes, path);
        const auto read_only_file = [&](const TakeText& take) {
            ArchiveReader reader(file.bytes, path);
            reader.next_file();
            reader.read_file_content(take);
        };
        file.bytes = collect_blocks(read_only_file, path, limit);
    }
    file.is_workbook = is_xlsx(file.bytes, path);
    if (!file.is_workbook && (is_gzip(file.bytes) || is_zip(file.bytes))) {
        refuse_packed(path, "this file is packed twice; unpack it once");
    }
    return file;
}

std::string without_packing_ending(const std::string& path) {
    const std::string ending = extension_of(path);
    return ending == ".gz" || ending == ".zip" ? path.substr(0, path.size() - ending.size()) : path;
}

std::string stem_of(const std::string& path) {
    const std::filesystem::path inner = without_packing_ending(path);
    // The dot in "shop-1.5.zip" starts no ending.
    const bool has_ending =
        inner == path || extension_of(inner).find_first_of("0123456789") == std::string::npos;
    return has_ending ? inner.stem() : inner.filename();
}

} // namespace flexshop::io
