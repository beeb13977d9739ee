#pragma once

#include <cstddef>
#include <string>

namespace flexshop::io {

/// Of a file, and of what it unpacks to.
inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30;

struct UnpackedFile {
    std::string bytes;
    /// What the packed file calls its content, or else the path without ".gz".
    std::string name;
    /// The bytes are those of an .xlsx file, still packed.
    bool is_workbook = false;
};

/// The content of a gzip file, or the only file in a zip or tar archive. Other bytes stay as they
/// are. Throws InputError, also as soon as the content passes `limit` bytes.
[[nodiscard]] UnpackedFile unpack(std::string bytes, const std::string& path,
                                  std::size_t limit = max_file_bytes);

/// "shop.fjs" for "shop.fjs.gz" and "shop.fjs.zip". Any other path stays as it is.
[[nodiscard]] std::string without_packing_ending(const std::string& path);

/// "shop" for "in/shop.fjs", "shop.zip" and "shop.fjs.gz".
[[nodiscard]] std::string stem_of(const std::string& path);

} // namespace flexshop::io
