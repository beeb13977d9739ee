#include "io/archives.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/strings.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <filesystem>
#include <new>

namespace flexshop::io {

void refuse_packed(const std::string& path, std::string_view cause) {
    throw InputError(fmt::format("{}: {}", path == "-" ? "<stdin>" : path, cause));
}

bool is_zip(std::string_view bytes) {
    // The second signature is that of an empty archive.
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

ArchiveReader::ArchiveReader(std::string_view bytes, const std::string& path)
    : path_(path), archive_(archive_read_new(), archive_read_free) {
    if (!archive_) {
        throw std::bad_alloc();
    }
    if (is_zip(bytes)) {
        // By the directory at its end, so that an archive that was cut short does not open.
        archive_read_support_format_zip_seekable(archive_.get());
    } else {
        archive_read_support_format_tar(archive_.get());
    }
    if (archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) {
        refuse_packed(path_, "this archive is damaged or incomplete");
    }
}

bool ArchiveReader::next_file() {
    while (true) {
        const int status = archive_read_next_header(archive_.get(), &entry_);
        if (status == ARCHIVE_EOF) {
            return false;
        }
        // A name that the locale cannot spell earns a warning.
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
            refuse_damage();
        }
        const std::string file = std::filesystem::path(name()).filename();
        if (archive_entry_filetype(entry_) == AE_IFREG && !name().starts_with("__MACOSX/") &&
            !file.starts_with("._") && file != ".DS_Store" && file != "Thumbs.db") {
            return true;
        }
    }
}

std::string ArchiveReader::name() const {
    const char* name = archive_entry_pathname(entry_);
    return name == nullptr ? "" : name;
}

void ArchiveReader::read_file_content(const TakeText& take) {
    if (archive_entry_is_encrypted(entry_) != 0) {
        refuse_packed(path_, "this archive is encrypted; unpack it with its password first");
    }
    std::string block(unpacked_block_bytes, '\0');
    while (const auto count = archive_read_data(archive_.get(), block.data(), block.size())) {
        if (count < 0) {
            refuse_damage();
        }
        take({block.data(), static_cast<std::size_t>(count)});
    }
}

void ArchiveReader::refuse_damage() const {
    const char* cause = archive_error_string(archive_.get());
    refuse_packed(path_, fmt::format("this archive is damaged or cannot be unpacked: {}",
                                     trim(cause == nullptr ? "no cause is given" : cause)));
}

std::string zip_of(const ArchiveFiles& files) {
    std::string bytes;
    const auto append = [](archive*, void* target, const void* block, std::size_t size) {
        try {
            static_cast<std::string*>(target)->append(static_cast<const char*>(block), size);
        } catch (const std::bad_alloc&) {
            return la_ssize_t{-1};
        }
        return static_cast<la_ssize_t>(size);
    };
    const auto require = [](bool done) {
        if (!done) {
            throw std::runtime_error("cannot pack a zip archive");
        }
    };
    const std::unique_ptr<archive, int (*)(archive*)> writer(archive_write_new(),
                                                             archive_write_free);
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    require(writer && entry && archive_write_set_format_zip(writer.get()) == ARCHIVE_OK &&
            archive_write_set_bytes_in_last_block(writer.get(), 1) == ARCHIVE_OK &&
            archive_write_open(writer.get(), &bytes, nullptr, append, nullptr) == ARCHIVE_OK);
    for (const auto& [name, content] : files) {
        archive_entry_set_pathname(entry.get(), name.c_str());
        archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
        archive_entry_set_size(entry.get(), std::ssize(content));
        require(archive_write_header(writer.get(), entry.get()) == ARCHIVE_OK &&
                archive_write_data(writer.get(), content.data(), content.size()) ==
                    std::ssize(content));
    }
    require(archive_write_close(writer.get()) == ARCHIVE_OK);
    return bytes;
}

} // namespace flexshop::io
