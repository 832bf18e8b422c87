"""Making Quarto's Word file fit wide tables, which it sets in the body's type."""

import io
import re
import zipfile

CELL_STYLE = (
    '<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText">'
    '<w:name w:val="Table Text"/><w:basedOn w:val="Compact"/>'
    '<w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/><w:sz w:val="15"/></w:rPr></w:style>'
)
CELL = re.compile(r'(<w:tc>\s*<w:tcPr\s*/>\s*<w:p>\s*<w:pPr>\s*<w:pStyle w:val=")Compact')
MARGIN = re.compile(r'(<w:(?:left|right) [^>]*w:w=")108"')


def with_small_tables(document: bytes) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(document)) as old, zipfile.ZipFile(result, "w") as new:
        for part in old.infolist():
            content = old.read(part)
            if part.filename == "word/document.xml":
                content = CELL.sub(r"\1TableText", content.decode()).encode()
            elif part.filename == "word/styles.xml":
                styles = MARGIN.sub(r'\g<1>40"', content.decode())
                content = styles.replace("</w:styles>", f"{CELL_STYLE}</w:styles>").encode()
            new.writestr(part, content)
    return result.getvalue()
