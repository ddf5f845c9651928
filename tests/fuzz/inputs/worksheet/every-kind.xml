<sheetData>
<row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>operation</t></is></c><c t="str"><v>resource</v></c>
<c t="str"><v>duration</v></c><c t="str"><v>release</v></c><c t="inlineStr"><is><r><t>No_x0074_e</t></r></is></c></row>
<row><c s="5"><v>7</v></c><c><v>1.0E1</v></c><c t="s"><v>1</v></c><c s="3"><v>1.5</v></c><c s="1"><v>46482</v></c>
<c t="b"><v>1</v></c></row>
<row hidden="1"><c r="B3"><f t="array" ref="B3">10*2</f><v>20</v></c><c t="s"><v>1</v></c><c s="4"><v>0.25</v></c>
<c t="d"><v>2027-04-05T00:00:00.000Z</v></c></row>
</sheetData>
<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="E2:E3"/></mergeCells>
