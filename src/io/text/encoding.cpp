#include "io/text/encoding.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/error.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

namespace flexshop {
namespace io {
namespace {

using namespace std::string_view_literals;
using Signature = std::pair<std::string_view, std::string_view>;

/// UTF-32LE comes before UTF-16LE, whose mark starts its own.
constexpr std::array<Signature, 5> byte_order_marks{{{"\xef\xbb\xbf", "UTF-8"},
                                                     {"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                     {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                     {"\xff\xfe", "UTF-16LE"},
                                                     {"\xfe\xff", "UTF-16BE"}}};

constexpr std::array<Signature, 4> binary_signatures{
    {{"PK\x03\x04", "this is a workbook or a zip archive, not a text file"},
     {"\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password; save it as .xlsx "
                          "without a password, or as CSV"},
     {"\x1f\x8b", "this file is compressed; unpack it with gunzip"},
     {"%PDF-", "this is a PDF document, not a text file"}}};

/// Also takes the CR CR LF of a file that was converted twice as one line end.
void unify_line_ends(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t index = kept; index < text.size(); ++index) {
        if (text[index] != '\r') {
            text[kept++] = text[index];
        } else if (text[index + 1] != '\n' && text.compare(index + 1, 2, "\r\n") != 0) {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

int line_after(std::string text) {
    unify_line_ends(text);
    return 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n'));
}

/// Digits and separators leave every other byte of UTF-16 zero.
std::string_view unmarked_utf16(std::string_view bytes) {
    const std::size_t pairs = std::min<std::size_t>(bytes.size(), 4096) / 2;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t index = 0; index < 2 * pairs; ++index) {
        zeros[index % 2] += bytes[index] == '\0' ? 1 : 0;
    }
    if (bytes.size() % 2 != 0 || 4 * std::max(zeros[0], zeros[1]) <= pairs ||
        4 * std::min(zeros[0], zeros[1]) > pairs) {
        return {};
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string to_utf8(std::string_view bytes, const std::string& encoding, const Source& source) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    // A suffix such as //IGNORE would drop characters.
    const bool known = reinterpret_cast<std::intptr_t>(opened) != -1;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(known ? opened : nullptr, iconv_close);
    if (!known || encoding.find('/') != std::string::npos) {
        throw InputError(fmt::format("unknown encoding {}; `iconv --list` names all, such as "
                                     "utf-8, windows-1250 and shift_jis",
                                     excerpt(encoding)));
    }
    std::string text;
    std::array<char, 16384> block{};
    char* input = const_cast<char*>(bytes.data());
    std::size_t input_left = bytes.size();
    for (bool flushed = false; !flushed;) {
        // Some converters hold a letter back until they know that no accent follows.
        flushed = input_left == 0;
        char* output = block.data();
        std::size_t output_left = block.size();
        const bool failed = iconv(opened, flushed ? nullptr : &input, &input_left, &output,
                                  &output_left) == static_cast<std::size_t>(-1) &&
                            errno != E2BIG;
        text.append(block.data(), output);
        if (failed) {
            source.fail(line_after(text),
                        fmt::format("the text is not valid {}; save it as UTF-8, or name its "
                                    "encoding with --encoding",
                                    encoding));
        }
    }
    return text;
}

/// Gives every byte a character of its own, so that names that differ stay different whichever
/// code page they are really in.
std::string from_windows_1252(std::string_view bytes, const Source& source) {
    static const auto characters = [&] {
        std::array<std::string, 256> table;
        for (std::size_t code = 0; code < table.size(); ++code) {
            const std::string byte(1, static_cast<char>(code));
            const bool unassigned = byte.find_first_of("\x81\x8d\x8f\x90\x9d") == 0;
            table[code] = code < 0x80  ? byte
                          : unassigned ? '\xc2' + byte
                                       : to_utf8(byte, "windows-1252", source);
        }
        return table;
    }();
    std::string text;
    for (const unsigned char byte : bytes) {
        text += characters[byte];
    }
    return text;
}

/// UTF-8 if the bytes pass as that, and else Windows-1252.
DecodedText decode_by_guess(std::string bytes, const Source& source) {
    std::size_t first_invalid = 0;
    std::size_t valid = 0;
    std::size_t invalid = 0;
    bool accented_letter = false;
    for (std::size_t index = is_ascii(bytes) ? bytes.size() : 0; index < bytes.size();) {
        const std::size_t length = character_length(std::string_view(bytes).substr(index));
        if (length == 0 && invalid++ == 0) {
            first_invalid = index;
        }
        valid += length > 1 ? 1 : 0;
        accented_letter = accented_letter || (length == 2 && bytes[index] == '\xc3');
        index += std::max<std::size_t>(length, 1);
    }
    if (invalid == 0) {
        return {std::move(bytes)};
    }
    // Text in a code page seldom has much UTF-8 beyond ASCII by chance.
    const bool mixed = accented_letter || valid >= invalid;
    const int mixed_line = mixed ? line_after(bytes.substr(0, first_invalid)) : 0;
    return {from_windows_1252(bytes, source), true, mixed_line};
}

} // namespace

void DecodedText::refuse_mixture(const std::string& path) const {
    if (mixed_line != 0) {
        Source{{}, path}.fail(mixed_line,
                              "this line is not UTF-8, though others seem to be; save "
                              "the file as UTF-8, or name its encoding with --encoding");
    }
}

DecodedText decode(std::string bytes, const std::string& path, const std::string& encoding) {
    const Source source{{}, path};
    for (const auto& [signature, cause] : binary_signatures) {
        if (bytes.starts_with(signature)) {
            source.fail(1, cause);
        }
    }
    std::string chosen = encoding;
    for (const auto& [mark, name] : byte_order_marks) {
        if (bytes.starts_with(mark)) {
            bytes.erase(0, mark.size());
            chosen = name;
            break;
        }
    }
    if (chosen.empty()) {
        chosen = unmarked_utf16(bytes);
    }
    const auto require_text = [&](std::string_view text) {
        if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
            source.fail(line_after(std::string(text.substr(0, zero))),
                        "this is not a text file: it holds a zero byte");
        }
    };

    DecodedText decoded;
    if (chosen.empty()) {
        require_text(bytes);
        decoded = decode_by_guess(std::move(bytes), source);
    } else {
        decoded.text = to_utf8(bytes, chosen, source);
        require_text(decoded.text);
    }
    std::string& text = decoded.text;
    std::size_t marks = 0;
    while (text.compare(marks, 3, "\ufeff") == 0) {
        marks += 3;
    }
    text.erase(0, marks);
    // DOS programs end a file with Ctrl-Z.
    text.erase(text.find_last_not_of('\x1a') + 1);
    unify_line_ends(text);
    return decoded;
}

} // namespace io

std::string decode_text(std::string_view bytes, const std::string& path,
                        const std::string& encoding) {
    io::DecodedText decoded = io::decode(std::string(bytes), path, encoding);
    decoded.refuse_mixture(path);
    return std::move(decoded.text);
}

} // namespace flexshop
