#include "flexshop/io/result_file.hpp"
#include "io/support.hpp"
#include "io/unpacking.hpp"

#include <archive.h>
#include <archive_entry.h>

namespace flexshop::test {
namespace {

using PackedFiles = std::vector<std::pair<std::string, std::string>>;

/// A name that ends with a slash is a folder.
std::string packed(int format, int filter, const PackedFiles& files,
                   const char* password = nullptr) {
    archive* writer = archive_write_new();
    archive_write_set_format(writer, format);
    archive_write_add_filter(writer, filter);
    archive_write_set_bytes_in_last_block(writer, 1);
    if (password != nullptr) {
        archive_write_set_options(writer, "zip:encryption=traditional");
        archive_write_set_passphrase(writer, password);
    }
    std::string bytes(1 << 16, '\0');
    std::size_t size = 0;
    archive_write_open_memory(writer, bytes.data(), bytes.size(), &size);
    for (const auto& [name, content] : files) {
        archive_entry* entry = archive_entry_new();
        archive_entry_set_pathname(entry, name.c_str());
        archive_entry_set_filetype(entry, name.ends_with('/') ? AE_IFDIR : AE_IFREG);
        archive_entry_set_size(entry, std::ssize(content));
        archive_write_header(writer, entry);
        archive_write_data(writer, content.data(), content.size());
        archive_entry_free(entry);
    }
    archive_write_free(writer);
    return bytes.substr(0, size);
}

std::string zipped(const PackedFiles& files, const char* password = nullptr) {
    return packed(ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE, files, password);
}

std::string gzipped(const std::string& content) {
    return packed(ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_GZIP, {{"x", content}});
}

constexpr const char* packed_shop = "1 2\n2 1 1 3 1 2 4\n";
constexpr const char* packed_outline = "1/1: 1=3; 1/2: 2=4;";

TEST(Unpacking, TheContentTellsThePacking) {
    for (const std::string& bytes : {
             gzipped(packed_shop),
             gzipped(packed_shop) + std::string(9, '\0'),
             gzipped("1 2\n2 1 1") + gzipped(" 3 1 2 4\n"),
             zipped({{"shop", packed_shop}}),
             zipped({{"in/", ""},
                     {"in/.DS_Store", "x"},
                     {"in/shop", packed_shop},
                     {"__MACOSX/in/._shop", "x"}}),
             packed(ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FILTER_GZIP, {{"shop", packed_shop}}),
         }) {
        EXPECT_EQ(outcome(bytes, "-"), packed_outline);
    }
    EXPECT_EQ(outcome(packed_shop, "plain.zip"), packed_outline);
}

TEST(Unpacking, TheInnerEndingSettlesDoubtsAndTheOuterNameStays) {
    const std::string text = "1 2\n1 1 2 5\n";
    EXPECT_EQ(outcome(gzipped(text), "f.fjs.gz"), "1/1: 2=5;");
    EXPECT_EQ(outcome(zipped({{"a.FJS", text}}), "f.zip"), "1/1: 2=5;");
    EXPECT_TRUE(mentions(outcome(gzipped(text), "f.gz"), "f.gz:1: this file reads both"));
    EXPECT_EQ(parse_problem(zipped({{"a", packed_shop}}), "in/shop.zip").name, "shop");
    EXPECT_EQ(io::stem_of("in/shop.fjs.GZ"), "shop");
    EXPECT_EQ(io::stem_of("shop-1.5.zip"), "shop-1.5");
    EXPECT_EQ(io::stem_of("shop.v2"), "shop");
}

TEST(Unpacking, WhatIsNotOneReadableFileIsRefusedWithTheCause) {
    for (const auto& [bytes, message] : std::vector<std::pair<std::string, const char*>>{
             {zipped({{"a", packed_shop}, {"b", packed_shop}}),
              R"(f: this archive holds 2 files ("a", "b"))"},
             {zipped({{"a/", ""}}), "f: this archive holds no file"},
             {zipped({{"a", packed_shop}}, "word"), "f: this archive is encrypted"},
             {zipped({{"[Content_Types].xml", "x"}, {"word/document.xml", "x"}}),
              "but no .xlsx workbook"},
             {zipped({{"mimetype", "x"}}), "such as .ods; save the table as .xlsx or CSV"},
             {gzipped(gzipped(packed_shop)), "f: this file is packed twice"},
             {gzipped(packed_shop).substr(0, 20), "f: this gzip file is damaged: it ends too soon"},
             {zipped({{"a", packed_shop}}).substr(0, 60), "f: this archive is damaged"},
         }) {
        EXPECT_TRUE(mentions(outcome(bytes), message));
    }
}

TEST(Unpacking, DamageNeverGivesOtherContent) {
    for (const std::string& whole : {gzipped(packed_shop), zipped({{"a", packed_shop}})}) {
        for (std::size_t index = 4; index < whole.size(); ++index) {
            std::string changed = whole;
            changed[index] ^= 4;
            for (const std::string& bytes : {changed, whole.substr(0, index)}) {
                const std::string read = outcome(bytes);
                EXPECT_TRUE(read.starts_with("f:") || read == packed_outline)
                    << index << ": " << read;
            }
        }
    }
}

TEST(Unpacking, TheLimitAppliesToTheContent) {
    const std::string content(200'000, '7');
    for (const std::string& bytes : {gzipped(content), zipped({{"a", content}})}) {
        EXPECT_EQ(io::unpack(bytes, "f", content.size()).bytes, content);
        EXPECT_EQ(fault_of([&] { return io::unpack(bytes, "f", content.size() - 1); }),
                  "f: it unpacks to more than the limit of 199999 bytes");
    }
}

TEST(Unpacking, ResultsMayBePackedToo) {
    const std::string text = "job,operation,machine,start,end\n1,1,1,0,3\n1,2,2,3,7\n";
    EXPECT_EQ(parse_result(gzipped(text), "r", parse_problem(packed_shop, "f")).result.makespan, 7);
    EXPECT_EQ(parse_saved_result(zipped({{"a", text}}), "r.csv.zip").problem.name, "r");
}

} // namespace
} // namespace flexshop::test
