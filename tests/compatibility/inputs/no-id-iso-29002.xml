<catalogue xmlns="urn:iso:std:iso:ts:29002:-10:ed-1:tech:xml-schema:catalogue"
           xmlns:val="urn:iso:std:iso:ts:29002:-10:ed-1:tech:xml-schema:value">
  <item class_ref="0999/1///PASSIVES#XAA007#001" local_id="target">
    <reference reference_number="CD-900"/>
  </item>
  <item class_ref="0999/1///PASSIVES#XAA007#001">
    <property_value property_ref="0999/1///PASSIVES#XAB013#001">
      <val:measure_single_number_value UOM_code="nF"><val:real_value>2.2</val:real_value></val:measure_single_number_value>
      <val:environment>
        <val:property_value property_ref="0999/1///PASSIVES#XAB007#001"><val:real_value>20.0</val:real_value></val:property_value>
      </val:environment>
    </property_value>
    <property_value property_ref="0999/1///PASSIVES#XAB006#001">
      <val:sequence_value><val:integer_value>10</val:integer_value><val:null_value/></val:sequence_value>
    </property_value>
    <property_value property_ref="0999/1///OTHER#SPARE#001"><val:item_reference_value item_local_ref="target"/></property_value>
    <property_value property_ref="0999/1///OTHER#PITCH#001" subitem_path_property_ref="0999/1///OTHER#LEADS#001">
      <val:real_value>5.08</val:real_value>
    </property_value>
  </item>
</catalogue>
