<?xml version="1.0" encoding="UTF-8"?>

<!-- Built from streets.toml by build.py: edit those, not this file. -->

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="-587792.28,-4518991.25" convBoundary="0.00,0.00,1103.14,1175.06" origBoundary="-73.958951,40.817185,-73.945786,40.827764" projParameter="+proj=utm +zone=18 +ellps=WGS84 +datum=WGS84 +units=m +no_defs"/>

    <edge id=":amsterdam_133_0" function="internal">
        <lane id=":amsterdam_133_0_0" index="0" speed="6.51" length="9.03" shape="487.62,51.31 486.15,49.31 484.40,48.27 482.36,48.18 480.03,49.03"/>
    </edge>
    <edge id=":amsterdam_133_1" function="internal">
        <lane id=":amsterdam_133_1_0" index="0" speed="8.67" length="16.85" shape="490.44,49.79 489.27,46.04 489.95,42.55 492.47,39.32 496.83,36.35"/>
    </edge>
    <edge id=":amsterdam_133_2" function="internal">
        <lane id=":amsterdam_133_2_0" index="0" speed="6.51" length="9.03" shape="498.34,39.16 496.35,40.63 495.31,42.39 495.22,44.43 496.07,46.75"/>
    </edge>
    <edge id=":amsterdam_133_3" function="internal">
        <lane id=":amsterdam_133_3_0" index="0" speed="11.18" length="20.80" shape="498.34,39.16 480.03,49.03"/>
    </edge>
    <edge id=":amsterdam_133_4" function="internal">
        <lane id=":amsterdam_133_4_0" index="0" speed="11.18" length="20.80" shape="478.52,46.21 496.83,36.35"/>
    </edge>
    <edge id=":amsterdam_133_5" function="internal">
        <lane id=":amsterdam_133_5_0" index="0" speed="8.67" length="5.56" shape="478.52,46.21 483.40,44.21 483.68,44.19"/>
    </edge>
    <edge id=":amsterdam_133_6" function="internal">
        <lane id=":amsterdam_133_6_0" index="0" speed="8.67" length="11.29" shape="483.68,44.19 487.48,43.88 490.77,45.24 493.25,48.27"/>
    </edge>
    <edge id=":amsterdam_134_0" function="internal">
        <lane id=":amsterdam_134_0_0" index="0" speed="11.18" length="11.20" shape="524.04,118.88 518.73,109.02"/>
        <lane id=":amsterdam_134_0_1" index="1" speed="11.18" length="11.20" shape="526.86,117.36 521.55,107.50"/>
    </edge>
    <edge id=":amsterdam_134_2" function="internal">
        <lane id=":amsterdam_134_2_0" index="0" speed="11.18" length="11.20" shape="527.18,104.46 532.49,114.32"/>
        <lane id=":amsterdam_134_2_1" index="1" speed="11.18" length="11.20" shape="524.36,105.98 529.68,115.84"/>
    </edge>
    <edge id=":amsterdam_134_4" function="internal">
        <lane id=":amsterdam_134_4_0" index="0" speed="6.51" length="9.03" shape="516.46,116.61 518.45,115.13 519.49,113.38 519.58,111.34 518.73,109.02"/>
    </edge>
    <edge id=":amsterdam_134_5" function="internal">
        <lane id=":amsterdam_134_5_0" index="0" speed="8.10" length="14.57" shape="516.46,116.61 521.24,114.42 525.04,113.57 527.85,114.04 529.68,115.84"/>
    </edge>
    <edge id=":amsterdam_135_0" function="internal">
        <lane id=":amsterdam_135_0_0" index="0" speed="6.51" length="9.03" shape="568.24,200.91 566.77,198.91 565.02,197.87 562.98,197.78 560.65,198.63"/>
    </edge>
    <edge id=":amsterdam_135_1" function="internal">
        <lane id=":amsterdam_135_1_0" index="0" speed="11.18" length="14.40" shape="568.24,200.91 561.41,188.23"/>
        <lane id=":amsterdam_135_1_1" index="1" speed="11.18" length="14.40" shape="571.06,199.39 564.23,186.71"/>
    </edge>
    <edge id=":amsterdam_135_3" function="internal">
        <lane id=":amsterdam_135_3_0" index="0" speed="8.67" length="3.71" shape="571.06,199.39 569.95,195.84"/>
    </edge>
    <edge id=":amsterdam_135_14" function="internal">
        <lane id=":amsterdam_135_14_0" index="0" speed="8.67" length="13.14" shape="569.95,195.84 569.89,195.64 570.57,192.15 573.09,188.92 577.45,185.95"/>
    </edge>
    <edge id=":amsterdam_135_4" function="internal">
        <lane id=":amsterdam_135_4_0" index="0" speed="6.51" length="9.03" shape="578.96,188.77 576.97,190.24 575.93,191.99 575.84,194.03 576.69,196.35"/>
    </edge>
    <edge id=":amsterdam_135_5" function="internal">
        <lane id=":amsterdam_135_5_0" index="0" speed="11.18" length="20.80" shape="578.96,188.77 560.65,198.63"/>
    </edge>
    <edge id=":amsterdam_135_6" function="internal">
        <lane id=":amsterdam_135_6_0" index="0" speed="8.67" length="5.56" shape="578.96,188.77 574.08,190.77 573.80,190.79"/>
    </edge>
    <edge id=":amsterdam_135_15" function="internal">
        <lane id=":amsterdam_135_15_0" index="0" speed="8.67" length="11.29" shape="573.80,190.79 570.00,191.10 566.71,189.74 564.23,186.71"/>
    </edge>
    <edge id=":amsterdam_135_7" function="internal">
        <lane id=":amsterdam_135_7_0" index="0" speed="6.51" length="9.03" shape="569.86,183.67 571.33,185.67 573.09,186.71 575.12,186.80 577.45,185.95"/>
    </edge>
    <edge id=":amsterdam_135_8" function="internal">
        <lane id=":amsterdam_135_8_0" index="0" speed="11.18" length="14.40" shape="569.86,183.67 576.69,196.35"/>
        <lane id=":amsterdam_135_8_1" index="1" speed="11.18" length="14.40" shape="567.04,185.19 573.87,197.87"/>
    </edge>
    <edge id=":amsterdam_135_10" function="internal">
        <lane id=":amsterdam_135_10_0" index="0" speed="8.67" length="3.71" shape="567.04,185.19 568.15,188.74"/>
    </edge>
    <edge id=":amsterdam_135_16" function="internal">
        <lane id=":amsterdam_135_16_0" index="0" speed="8.67" length="13.14" shape="568.15,188.74 568.21,188.94 567.53,192.43 565.01,195.66 560.65,198.63"/>
    </edge>
    <edge id=":amsterdam_135_11" function="internal">
        <lane id=":amsterdam_135_11_0" index="0" speed="6.51" length="9.03" shape="559.14,195.81 561.13,194.34 562.17,192.59 562.26,190.55 561.41,188.23"/>
    </edge>
    <edge id=":amsterdam_135_12" function="internal">
        <lane id=":amsterdam_135_12_0" index="0" speed="11.18" length="20.80" shape="559.14,195.81 577.45,185.95"/>
    </edge>
    <edge id=":amsterdam_135_13" function="internal">
        <lane id=":amsterdam_135_13_0" index="0" speed="8.67" length="5.56" shape="559.14,195.81 564.02,193.81 564.30,193.79"/>
    </edge>
    <edge id=":amsterdam_135_17" function="internal">
        <lane id=":amsterdam_135_17_0" index="0" speed="8.67" length="11.29" shape="564.30,193.79 568.10,193.48 571.39,194.84 573.87,197.87"/>
    </edge>
    <edge id=":amsterdam_136_0" function="internal">
        <lane id=":amsterdam_136_0_0" index="0" speed="11.18" length="11.20" shape="604.66,268.50 599.35,258.64"/>
        <lane id=":amsterdam_136_0_1" index="1" speed="11.18" length="11.20" shape="607.48,266.98 602.17,257.12"/>
    </edge>
    <edge id=":amsterdam_136_2" function="internal">
        <lane id=":amsterdam_136_2_0" index="0" speed="11.18" length="11.20" shape="607.80,254.08 613.11,263.94"/>
        <lane id=":amsterdam_136_2_1" index="1" speed="11.18" length="11.20" shape="604.98,255.60 610.30,265.46"/>
    </edge>
    <edge id=":amsterdam_136_4" function="internal">
        <lane id=":amsterdam_136_4_0" index="0" speed="6.51" length="9.03" shape="597.08,266.22 599.07,264.75 600.11,263.00 600.20,260.96 599.35,258.64"/>
    </edge>
    <edge id=":amsterdam_136_5" function="internal">
        <lane id=":amsterdam_136_5_0" index="0" speed="8.10" length="14.57" shape="597.08,266.22 601.86,264.04 605.66,263.19 608.47,263.66 610.30,265.46"/>
    </edge>
    <edge id=":amsterdam_138_0" function="internal">
        <lane id=":amsterdam_138_0_0" index="0" speed="11.18" length="11.20" shape="680.53,409.31 675.22,399.45"/>
        <lane id=":amsterdam_138_0_1" index="1" speed="11.18" length="11.20" shape="683.35,407.79 678.04,397.93"/>
    </edge>
    <edge id=":amsterdam_138_2" function="internal">
        <lane id=":amsterdam_138_2_0" index="0" speed="11.18" length="11.20" shape="683.67,394.89 688.98,404.75"/>
        <lane id=":amsterdam_138_2_1" index="1" speed="11.18" length="11.20" shape="680.85,396.41 686.17,406.27"/>
    </edge>
    <edge id=":amsterdam_138_4" function="internal">
        <lane id=":amsterdam_138_4_0" index="0" speed="6.51" length="9.03" shape="672.95,407.03 674.94,405.56 675.98,403.81 676.07,401.77 675.22,399.45"/>
    </edge>
    <edge id=":amsterdam_138_5" function="internal">
        <lane id=":amsterdam_138_5_0" index="0" speed="8.10" length="14.57" shape="672.95,407.03 677.73,404.85 681.53,404.00 684.34,404.47 686.17,406.27"/>
    </edge>
    <edge id=":amsterdam_139_0" function="internal">
        <lane id=":amsterdam_139_0_0" index="0" speed="6.51" length="9.03" shape="719.99,482.53 718.52,480.54 716.77,479.50 714.73,479.41 712.40,480.26"/>
    </edge>
    <edge id=":amsterdam_139_1" function="internal">
        <lane id=":amsterdam_139_1_0" index="0" speed="11.18" length="11.20" shape="719.99,482.53 714.68,472.68"/>
        <lane id=":amsterdam_139_1_1" index="1" speed="11.18" length="11.20" shape="722.81,481.02 717.49,471.16"/>
    </edge>
    <edge id=":amsterdam_139_3" function="internal">
        <lane id=":amsterdam_139_3_0" index="0" speed="11.18" length="11.20" shape="723.13,468.12 728.44,477.98"/>
        <lane id=":amsterdam_139_3_1" index="1" speed="11.18" length="11.20" shape="720.31,469.64 725.62,479.50"/>
    </edge>
    <edge id=":amsterdam_139_5" function="internal">
        <lane id=":amsterdam_139_5_0" index="0" speed="8.10" length="2.37" shape="720.31,469.64 720.78,471.96"/>
    </edge>
    <edge id=":amsterdam_139_6" function="internal">
        <lane id=":amsterdam_139_6_0" index="0" speed="8.10" length="12.20" shape="720.78,471.96 720.81,472.15 719.66,474.76 716.86,477.46 712.40,480.26"/>
    </edge>
    <edge id=":amsterdam_140_0" function="internal">
        <lane id=":amsterdam_140_0_0" index="0" speed="11.18" length="14.40" shape="755.56,548.53 748.73,535.86"/>
        <lane id=":amsterdam_140_0_1" index="1" speed="11.18" length="14.40" shape="758.38,547.02 751.55,534.34"/>
    </edge>
    <edge id=":amsterdam_140_2" function="internal">
        <lane id=":amsterdam_140_2_0" index="0" speed="6.51" length="9.03" shape="766.28,536.39 764.29,537.87 763.25,539.62 763.16,541.66 764.01,543.98"/>
    </edge>
    <edge id=":amsterdam_140_3" function="internal">
        <lane id=":amsterdam_140_3_0" index="0" speed="8.67" length="16.85" shape="766.28,536.39 761.40,538.40 757.32,538.73 754.03,537.37 751.55,534.34"/>
    </edge>
    <edge id=":amsterdam_140_4" function="internal">
        <lane id=":amsterdam_140_4_0" index="0" speed="11.18" length="14.40" shape="757.18,531.30 764.01,543.98"/>
        <lane id=":amsterdam_140_4_1" index="1" speed="11.18" length="14.40" shape="754.36,532.82 761.19,545.50"/>
    </edge>
    <edge id=":amsterdam_140_6" function="internal">
        <lane id=":amsterdam_140_6_0" index="0" speed="6.51" length="9.03" shape="746.46,543.44 748.45,541.97 749.49,540.22 749.58,538.18 748.73,535.86"/>
    </edge>
    <edge id=":amsterdam_140_7" function="internal">
        <lane id=":amsterdam_140_7_0" index="0" speed="8.67" length="16.85" shape="746.46,543.44 751.34,541.44 755.42,541.11 758.71,542.47 761.19,545.50"/>
    </edge>
    <edge id=":amsterdam_141_0" function="internal">
        <lane id=":amsterdam_141_0_0" index="0" speed="6.51" length="9.03" shape="793.49,618.95 792.02,616.95 790.27,615.91 788.23,615.82 785.90,616.67"/>
    </edge>
    <edge id=":amsterdam_141_1" function="internal">
        <lane id=":amsterdam_141_1_0" index="0" speed="11.18" length="14.40" shape="793.49,618.95 786.66,606.27"/>
        <lane id=":amsterdam_141_1_1" index="1" speed="11.18" length="14.40" shape="796.31,617.43 789.48,604.75"/>
    </edge>
    <edge id=":amsterdam_141_3" function="internal">
        <lane id=":amsterdam_141_3_0" index="0" speed="8.67" length="3.71" shape="796.31,617.43 795.20,613.88"/>
    </edge>
    <edge id=":amsterdam_141_11" function="internal">
        <lane id=":amsterdam_141_11_0" index="0" speed="8.67" length="13.14" shape="795.20,613.88 795.14,613.68 795.82,610.19 798.34,606.96 802.70,603.99"/>
    </edge>
    <edge id=":amsterdam_141_4" function="internal">
        <lane id=":amsterdam_141_4_0" index="0" speed="6.51" length="9.03" shape="804.21,606.80 802.22,608.27 801.18,610.03 801.09,612.07 801.94,614.39"/>
    </edge>
    <edge id=":amsterdam_141_5" function="internal">
        <lane id=":amsterdam_141_5_0" index="0" speed="11.18" length="20.80" shape="804.21,606.80 785.90,616.67"/>
    </edge>
    <edge id=":amsterdam_141_6" function="internal">
        <lane id=":amsterdam_141_6_0" index="0" speed="8.67" length="16.85" shape="804.21,606.80 799.33,608.81 795.25,609.14 791.96,607.78 789.48,604.75"/>
    </edge>
    <edge id=":amsterdam_141_7" function="internal">
        <lane id=":amsterdam_141_7_0" index="0" speed="6.51" length="9.03" shape="795.11,601.71 796.58,603.70 798.34,604.75 800.37,604.84 802.70,603.99"/>
    </edge>
    <edge id=":amsterdam_141_8" function="internal">
        <lane id=":amsterdam_141_8_0" index="0" speed="11.18" length="14.40" shape="795.11,601.71 801.94,614.39"/>
        <lane id=":amsterdam_141_8_1" index="1" speed="11.18" length="14.40" shape="792.29,603.23 799.12,615.91"/>
    </edge>
    <edge id=":amsterdam_141_10" function="internal">
        <lane id=":amsterdam_141_10_0" index="0" speed="8.67" length="3.71" shape="792.29,603.23 793.40,606.77"/>
    </edge>
    <edge id=":amsterdam_141_12" function="internal">
        <lane id=":amsterdam_141_12_0" index="0" speed="8.67" length="13.14" shape="793.40,606.77 793.46,606.98 792.78,610.47 790.26,613.70 785.90,616.67"/>
    </edge>
    <edge id=":amsterdam_142_0" function="internal">
        <lane id=":amsterdam_142_0_0" index="0" speed="11.18" length="11.20" shape="832.29,690.93 826.98,681.07"/>
        <lane id=":amsterdam_142_0_1" index="1" speed="11.18" length="11.20" shape="835.11,689.41 829.79,679.55"/>
    </edge>
    <edge id=":amsterdam_142_2" function="internal">
        <lane id=":amsterdam_142_2_0" index="0" speed="8.10" length="2.37" shape="835.11,689.41 834.64,687.09"/>
    </edge>
    <edge id=":amsterdam_142_9" function="internal">
        <lane id=":amsterdam_142_9_0" index="0" speed="8.10" length="12.20" shape="834.64,687.09 834.61,686.90 835.76,684.29 838.56,681.59 843.02,678.79"/>
    </edge>
    <edge id=":amsterdam_142_3" function="internal">
        <lane id=":amsterdam_142_3_0" index="0" speed="6.51" length="9.03" shape="835.43,676.51 836.90,678.51 838.65,679.55 840.69,679.64 843.02,678.79"/>
    </edge>
    <edge id=":amsterdam_142_4" function="internal">
        <lane id=":amsterdam_142_4_0" index="0" speed="11.18" length="11.20" shape="835.43,676.51 840.74,686.38"/>
        <lane id=":amsterdam_142_4_1" index="1" speed="11.18" length="11.20" shape="832.61,678.03 837.93,687.89"/>
    </edge>
    <edge id=":amsterdam_142_6" function="internal">
        <lane id=":amsterdam_142_6_0" index="0" speed="6.51" length="9.03" shape="824.71,688.66 826.70,687.18 827.74,685.43 827.83,683.39 826.98,681.07"/>
    </edge>
    <edge id=":amsterdam_142_7" function="internal">
        <lane id=":amsterdam_142_7_0" index="0" speed="11.18" length="20.80" shape="824.71,688.66 843.02,678.79"/>
    </edge>
    <edge id=":amsterdam_142_8" function="internal">
        <lane id=":amsterdam_142_8_0" index="0" speed="8.10" length="14.57" shape="824.71,688.66 829.49,686.47 833.29,685.62 836.10,686.09 837.93,687.89"/>
    </edge>
    <edge id=":amsterdam_143_0" function="internal">
        <lane id=":amsterdam_143_0_0" index="0" speed="6.51" length="9.03" shape="869.36,759.75 867.89,757.76 866.14,756.71 864.10,756.62 861.78,757.48"/>
    </edge>
    <edge id=":amsterdam_143_1" function="internal">
        <lane id=":amsterdam_143_1_0" index="0" speed="11.18" length="11.20" shape="869.36,759.75 864.05,749.88"/>
        <lane id=":amsterdam_143_1_1" index="1" speed="11.18" length="11.20" shape="872.18,758.23 866.86,748.37"/>
    </edge>
    <edge id=":amsterdam_143_3" function="internal">
        <lane id=":amsterdam_143_3_0" index="0" speed="6.51" length="9.03" shape="880.09,747.61 878.09,749.08 877.05,750.83 876.96,752.87 877.81,755.19"/>
    </edge>
    <edge id=":amsterdam_143_4" function="internal">
        <lane id=":amsterdam_143_4_0" index="0" speed="11.18" length="20.80" shape="880.09,747.61 861.78,757.48"/>
    </edge>
    <edge id=":amsterdam_143_5" function="internal">
        <lane id=":amsterdam_143_5_0" index="0" speed="8.10" length="14.57" shape="880.09,747.61 875.30,749.79 871.50,750.64 868.69,750.17 866.86,748.37"/>
    </edge>
    <edge id=":amsterdam_143_6" function="internal">
        <lane id=":amsterdam_143_6_0" index="0" speed="11.18" length="11.20" shape="872.50,745.33 877.81,755.19"/>
        <lane id=":amsterdam_143_6_1" index="1" speed="11.18" length="11.20" shape="869.68,746.85 875.00,756.71"/>
    </edge>
    <edge id=":amsterdam_143_8" function="internal">
        <lane id=":amsterdam_143_8_0" index="0" speed="8.10" length="2.37" shape="869.68,746.85 870.15,749.17"/>
    </edge>
    <edge id=":amsterdam_143_9" function="internal">
        <lane id=":amsterdam_143_9_0" index="0" speed="8.10" length="12.20" shape="870.15,749.17 870.18,749.36 869.03,751.97 866.23,754.68 861.78,757.48"/>
    </edge>
    <edge id=":amsterdam_144_0" function="internal">
        <lane id=":amsterdam_144_0_0" index="0" speed="11.18" length="25.42" shape="907.31,830.16 903.38,823.80 899.06,818.18 894.89,813.63 891.41,810.49"/>
    </edge>
    <edge id=":amsterdam_144_1" function="internal">
        <lane id=":amsterdam_144_1_0" index="0" speed="11.18" length="25.83" shape="907.31,830.16 895.06,807.42"/>
        <lane id=":amsterdam_144_1_1" index="1" speed="11.18" length="25.83" shape="910.13,828.64 897.87,805.90"/>
    </edge>
    <edge id=":amsterdam_144_3" function="internal">
        <lane id=":amsterdam_144_3_0" index="0" speed="6.51" length="9.03" shape="918.03,818.01 916.04,819.49 915.00,821.24 914.91,823.28 915.76,825.60"/>
    </edge>
    <edge id=":amsterdam_144_4" function="internal">
        <lane id=":amsterdam_144_4_0" index="0" speed="11.18" length="29.14" shape="918.03,818.01 912.59,819.58 906.34,818.85 899.28,815.82 891.41,810.49"/>
    </edge>
    <edge id=":amsterdam_144_5" function="internal">
        <lane id=":amsterdam_144_5_0" index="0" speed="10.72" length="26.33" shape="918.03,818.01 912.81,819.39 907.71,817.83 902.73,813.33 897.87,805.90"/>
    </edge>
    <edge id=":amsterdam_144_6" function="internal">
        <lane id=":amsterdam_144_6_0" index="0" speed="11.18" length="25.83" shape="903.51,802.86 915.76,825.60"/>
        <lane id=":amsterdam_144_6_1" index="1" speed="11.18" length="25.83" shape="900.69,804.38 912.94,827.12"/>
    </edge>
    <edge id=":amsterdam_144_8" function="internal">
        <lane id=":amsterdam_144_8_0" index="0" speed="6.20" length="2.10" shape="900.69,804.38 900.95,806.47"/>
    </edge>
    <edge id=":amsterdam_144_12" function="internal">
        <lane id=":amsterdam_144_12_0" index="0" speed="6.20" length="13.16" shape="900.95,806.47 901.16,808.16 898.97,810.90 895.32,811.91 891.41,810.49"/>
    </edge>
    <edge id=":amsterdam_144_9" function="internal">
        <lane id=":amsterdam_144_9_0" index="0" speed="8.06" length="18.98" shape="898.21,825.06 900.41,822.74 900.01,819.54 897.01,815.45 891.41,810.49"/>
    </edge>
    <edge id=":amsterdam_144_10" function="internal">
        <lane id=":amsterdam_144_10_0" index="0" speed="9.22" length="19.19" shape="898.21,825.06 899.86,822.97 899.88,819.32 898.28,814.14 895.06,807.42"/>
    </edge>
    <edge id=":amsterdam_144_11" function="internal">
        <lane id=":amsterdam_144_11_0" index="0" speed="8.67" length="16.85" shape="898.21,825.06 903.09,823.06 907.17,822.73 910.46,824.09 912.94,827.12"/>
    </edge>
    <edge id=":amsterdam_145_0" function="internal">
        <lane id=":amsterdam_145_0_0" index="0" speed="6.51" length="9.03" shape="947.62,904.97 946.15,902.97 944.40,901.93 942.36,901.84 940.03,902.69"/>
    </edge>
    <edge id=":amsterdam_145_1" function="internal">
        <lane id=":amsterdam_145_1_0" index="0" speed="11.18" length="14.40" shape="947.62,904.97 940.79,892.29"/>
        <lane id=":amsterdam_145_1_1" index="1" speed="11.18" length="14.40" shape="950.44,903.45 943.61,890.77"/>
    </edge>
    <edge id=":amsterdam_145_3" function="internal">
        <lane id=":amsterdam_145_3_0" index="0" speed="8.67" length="3.71" shape="950.44,903.45 949.33,899.90"/>
    </edge>
    <edge id=":amsterdam_145_14" function="internal">
        <lane id=":amsterdam_145_14_0" index="0" speed="8.67" length="13.14" shape="949.33,899.90 949.27,899.70 949.95,896.21 952.47,892.98 956.83,890.01"/>
    </edge>
    <edge id=":amsterdam_145_4" function="internal">
        <lane id=":amsterdam_145_4_0" index="0" speed="6.51" length="9.03" shape="958.34,892.82 956.35,894.30 955.31,896.05 955.22,898.09 956.07,900.41"/>
    </edge>
    <edge id=":amsterdam_145_5" function="internal">
        <lane id=":amsterdam_145_5_0" index="0" speed="11.18" length="20.80" shape="958.34,892.82 940.03,902.69"/>
    </edge>
    <edge id=":amsterdam_145_6" function="internal">
        <lane id=":amsterdam_145_6_0" index="0" speed="8.67" length="5.56" shape="958.34,892.82 953.46,894.83 953.18,894.85"/>
    </edge>
    <edge id=":amsterdam_145_15" function="internal">
        <lane id=":amsterdam_145_15_0" index="0" speed="8.67" length="11.29" shape="953.18,894.85 949.38,895.16 946.09,893.80 943.61,890.77"/>
    </edge>
    <edge id=":amsterdam_145_7" function="internal">
        <lane id=":amsterdam_145_7_0" index="0" speed="6.51" length="9.03" shape="949.24,887.73 950.71,889.73 952.46,890.77 954.50,890.86 956.83,890.01"/>
    </edge>
    <edge id=":amsterdam_145_8" function="internal">
        <lane id=":amsterdam_145_8_0" index="0" speed="11.18" length="14.40" shape="949.24,887.73 956.07,900.41"/>
        <lane id=":amsterdam_145_8_1" index="1" speed="11.18" length="14.40" shape="946.42,889.25 953.25,901.93"/>
    </edge>
    <edge id=":amsterdam_145_10" function="internal">
        <lane id=":amsterdam_145_10_0" index="0" speed="8.67" length="3.71" shape="946.42,889.25 947.53,892.80"/>
    </edge>
    <edge id=":amsterdam_145_16" function="internal">
        <lane id=":amsterdam_145_16_0" index="0" speed="8.67" length="13.14" shape="947.53,892.80 947.59,893.00 946.91,896.49 944.39,899.72 940.03,902.69"/>
    </edge>
    <edge id=":amsterdam_145_11" function="internal">
        <lane id=":amsterdam_145_11_0" index="0" speed="6.51" length="9.03" shape="938.52,899.87 940.51,898.40 941.55,896.65 941.64,894.61 940.79,892.29"/>
    </edge>
    <edge id=":amsterdam_145_12" function="internal">
        <lane id=":amsterdam_145_12_0" index="0" speed="11.18" length="20.80" shape="938.52,899.87 956.83,890.01"/>
    </edge>
    <edge id=":amsterdam_145_13" function="internal">
        <lane id=":amsterdam_145_13_0" index="0" speed="8.67" length="5.56" shape="938.52,899.87 943.40,897.87 943.68,897.85"/>
    </edge>
    <edge id=":amsterdam_145_17" function="internal">
        <lane id=":amsterdam_145_17_0" index="0" speed="8.67" length="11.29" shape="943.68,897.85 947.48,897.54 950.77,898.90 953.25,901.93"/>
    </edge>
    <edge id=":amsterdam_146_0" function="internal">
        <lane id=":amsterdam_146_0_0" index="0" speed="6.51" length="9.03" shape="989.55,962.53 991.02,964.53 992.77,965.57 994.81,965.66 997.14,964.81"/>
    </edge>
    <edge id=":amsterdam_146_1" function="internal">
        <lane id=":amsterdam_146_1_0" index="0" speed="6.51" length="9.03" shape="978.83,974.67 980.82,973.20 981.86,971.45 981.95,969.41 981.10,967.09"/>
        <lane id=":amsterdam_146_1_1" index="1" speed="7.33" length="11.73" shape="978.83,974.67 982.05,972.54 983.97,970.31 984.59,967.99 983.92,965.57"/>
    </edge>
    <edge id=":amsterdam_146_3" function="internal">
        <lane id=":amsterdam_146_3_0" index="0" speed="11.18" length="20.80" shape="978.83,974.67 997.14,964.81"/>
    </edge>
    <edge id=":broadway_133_0" function="internal">
        <lane id=":broadway_133_0_0" index="0" speed="6.51" length="9.03" shape="241.21,184.08 239.74,182.08 237.98,181.04 235.95,180.95 233.62,181.80"/>
    </edge>
    <edge id=":broadway_133_1" function="internal">
        <lane id=":broadway_133_1_0" index="0" speed="8.67" length="16.85" shape="244.03,182.56 242.86,178.81 243.54,175.32 246.06,172.09 250.42,169.12"/>
    </edge>
    <edge id=":broadway_133_2" function="internal">
        <lane id=":broadway_133_2_0" index="0" speed="6.51" length="9.03" shape="251.93,171.94 249.94,173.41 248.90,175.16 248.81,177.20 249.66,179.52"/>
    </edge>
    <edge id=":broadway_133_3" function="internal">
        <lane id=":broadway_133_3_0" index="0" speed="11.18" length="20.80" shape="251.93,171.94 233.62,181.80"/>
    </edge>
    <edge id=":broadway_133_4" function="internal">
        <lane id=":broadway_133_4_0" index="0" speed="11.18" length="20.80" shape="232.11,178.98 250.42,169.12"/>
    </edge>
    <edge id=":broadway_133_5" function="internal">
        <lane id=":broadway_133_5_0" index="0" speed="8.67" length="5.56" shape="232.11,178.98 236.99,176.98 237.27,176.96"/>
    </edge>
    <edge id=":broadway_133_6" function="internal">
        <lane id=":broadway_133_6_0" index="0" speed="8.67" length="11.29" shape="237.27,176.96 241.07,176.65 244.36,178.01 246.84,181.04"/>
    </edge>
    <edge id=":broadway_134_0" function="internal">
        <lane id=":broadway_134_0_0" index="0" speed="11.18" length="11.20" shape="277.62,251.67 272.31,241.81"/>
        <lane id=":broadway_134_0_1" index="1" speed="11.18" length="11.20" shape="280.44,250.15 275.13,240.29"/>
    </edge>
    <edge id=":broadway_134_2" function="internal">
        <lane id=":broadway_134_2_0" index="0" speed="8.10" length="2.37" shape="280.44,250.15 279.97,247.83"/>
    </edge>
    <edge id=":broadway_134_6" function="internal">
        <lane id=":broadway_134_6_0" index="0" speed="8.10" length="12.20" shape="279.97,247.83 279.94,247.64 281.09,245.03 283.89,242.33 288.35,239.53"/>
    </edge>
    <edge id=":broadway_134_3" function="internal">
        <lane id=":broadway_134_3_0" index="0" speed="6.51" length="9.03" shape="280.76,237.25 282.23,239.24 283.99,240.29 286.02,240.38 288.35,239.53"/>
    </edge>
    <edge id=":broadway_134_4" function="internal">
        <lane id=":broadway_134_4_0" index="0" speed="11.18" length="11.20" shape="280.76,237.25 286.07,247.11"/>
        <lane id=":broadway_134_4_1" index="1" speed="11.18" length="11.20" shape="277.94,238.77 283.26,248.63"/>
    </edge>
    <edge id=":broadway_135_0" function="internal">
        <lane id=":broadway_135_0_0" index="0" speed="6.51" length="9.03" shape="321.82,333.69 320.35,331.69 318.60,330.65 316.56,330.56 314.23,331.41"/>
    </edge>
    <edge id=":broadway_135_1" function="internal">
        <lane id=":broadway_135_1_0" index="0" speed="11.18" length="14.40" shape="321.82,333.69 314.99,321.01"/>
        <lane id=":broadway_135_1_1" index="1" speed="11.18" length="14.40" shape="324.64,332.17 317.81,319.49"/>
    </edge>
    <edge id=":broadway_135_3" function="internal">
        <lane id=":broadway_135_3_0" index="0" speed="8.67" length="3.71" shape="324.64,332.17 323.53,328.62"/>
    </edge>
    <edge id=":broadway_135_14" function="internal">
        <lane id=":broadway_135_14_0" index="0" speed="8.67" length="13.14" shape="323.53,328.62 323.47,328.42 324.15,324.93 326.67,321.70 331.03,318.73"/>
    </edge>
    <edge id=":broadway_135_4" function="internal">
        <lane id=":broadway_135_4_0" index="0" speed="6.51" length="9.03" shape="332.54,321.55 330.55,323.02 329.51,324.77 329.42,326.81 330.27,329.13"/>
    </edge>
    <edge id=":broadway_135_5" function="internal">
        <lane id=":broadway_135_5_0" index="0" speed="11.18" length="20.80" shape="332.54,321.55 314.23,331.41"/>
    </edge>
    <edge id=":broadway_135_6" function="internal">
        <lane id=":broadway_135_6_0" index="0" speed="8.67" length="5.56" shape="332.54,321.55 327.66,323.55 327.38,323.57"/>
    </edge>
    <edge id=":broadway_135_15" function="internal">
        <lane id=":broadway_135_15_0" index="0" speed="8.67" length="11.29" shape="327.38,323.57 323.58,323.88 320.29,322.52 317.81,319.49"/>
    </edge>
    <edge id=":broadway_135_7" function="internal">
        <lane id=":broadway_135_7_0" index="0" speed="6.51" length="9.03" shape="323.44,316.45 324.91,318.45 326.66,319.49 328.70,319.58 331.03,318.73"/>
    </edge>
    <edge id=":broadway_135_8" function="internal">
        <lane id=":broadway_135_8_0" index="0" speed="11.18" length="14.40" shape="323.44,316.45 330.27,329.13"/>
        <lane id=":broadway_135_8_1" index="1" speed="11.18" length="14.40" shape="320.62,317.97 327.45,330.65"/>
    </edge>
    <edge id=":broadway_135_10" function="internal">
        <lane id=":broadway_135_10_0" index="0" speed="8.67" length="3.71" shape="320.62,317.97 321.73,321.52"/>
    </edge>
    <edge id=":broadway_135_16" function="internal">
        <lane id=":broadway_135_16_0" index="0" speed="8.67" length="13.14" shape="321.73,321.52 321.79,321.72 321.11,325.21 318.59,328.44 314.23,331.41"/>
    </edge>
    <edge id=":broadway_135_11" function="internal">
        <lane id=":broadway_135_11_0" index="0" speed="6.51" length="9.03" shape="312.72,328.59 314.71,327.12 315.75,325.37 315.84,323.33 314.99,321.01"/>
    </edge>
    <edge id=":broadway_135_12" function="internal">
        <lane id=":broadway_135_12_0" index="0" speed="11.18" length="20.80" shape="312.72,328.59 331.03,318.73"/>
    </edge>
    <edge id=":broadway_135_13" function="internal">
        <lane id=":broadway_135_13_0" index="0" speed="8.67" length="5.56" shape="312.72,328.59 317.60,326.59 317.88,326.57"/>
    </edge>
    <edge id=":broadway_135_17" function="internal">
        <lane id=":broadway_135_17_0" index="0" speed="8.67" length="11.29" shape="317.88,326.57 321.68,326.26 324.97,327.62 327.45,330.65"/>
    </edge>
    <edge id=":broadway_136_0" function="internal">
        <lane id=":broadway_136_0_0" index="0" speed="11.18" length="25.62" shape="365.09,413.98 352.93,391.42"/>
        <lane id=":broadway_136_0_1" index="1" speed="11.18" length="25.62" shape="367.90,412.46 355.75,389.90"/>
    </edge>
    <edge id=":broadway_136_2" function="internal">
        <lane id=":broadway_136_2_0" index="0" speed="10.69" length="8.25" shape="367.90,412.46 364.62,404.89"/>
    </edge>
    <edge id=":broadway_136_3" function="internal">
        <lane id=":broadway_136_3_0" index="0" speed="6.21" length="2.11" shape="367.90,412.46 367.64,410.37"/>
    </edge>
    <edge id=":broadway_136_12" function="internal">
        <lane id=":broadway_136_12_0" index="0" speed="10.69" length="17.90" shape="364.62,404.89 364.41,404.39 363.42,397.81 364.94,392.73 368.97,389.14"/>
    </edge>
    <edge id=":broadway_136_13" function="internal">
        <lane id=":broadway_136_13_0" index="0" speed="6.21" length="13.17" shape="367.64,410.37 367.43,408.67 369.61,405.93 373.26,404.92 377.19,406.33"/>
    </edge>
    <edge id=":broadway_136_4" function="internal">
        <lane id=":broadway_136_4_0" index="0" speed="6.51" length="9.03" shape="361.38,386.86 362.85,388.86 364.60,389.90 366.64,389.99 368.97,389.14"/>
    </edge>
    <edge id=":broadway_136_5" function="internal">
        <lane id=":broadway_136_5_0" index="0" speed="11.18" length="25.21" shape="361.38,386.86 365.30,393.19 369.58,398.75 373.72,403.23 377.19,406.33"/>
    </edge>
    <edge id=":broadway_136_6" function="internal">
        <lane id=":broadway_136_6_0" index="0" speed="11.18" length="25.62" shape="361.38,386.86 373.54,409.42"/>
        <lane id=":broadway_136_6_1" index="1" speed="11.18" length="25.62" shape="358.56,388.38 370.72,410.94"/>
    </edge>
    <edge id=":broadway_136_8" function="internal">
        <lane id=":broadway_136_8_0" index="0" speed="6.51" length="9.03" shape="350.66,399.00 352.65,397.53 353.69,395.78 353.78,393.74 352.93,391.42"/>
    </edge>
    <edge id=":broadway_136_9" function="internal">
        <lane id=":broadway_136_9_0" index="0" speed="11.18" length="20.80" shape="350.66,399.00 368.97,389.14"/>
    </edge>
    <edge id=":broadway_136_10" function="internal">
        <lane id=":broadway_136_10_0" index="0" speed="11.18" length="28.99" shape="350.66,399.00 356.09,397.43 362.32,398.12 369.36,401.09 377.19,406.33"/>
    </edge>
    <edge id=":broadway_136_11" function="internal">
        <lane id=":broadway_136_11_0" index="0" speed="10.69" length="26.15" shape="350.66,399.00 355.87,397.62 360.95,399.14 365.90,403.58 370.72,410.94"/>
    </edge>
    <edge id=":broadway_137_0" function="internal">
        <lane id=":broadway_137_0_0" index="0" speed="6.51" length="9.03" shape="397.70,474.50 396.23,472.50 394.48,471.46 392.44,471.37 390.11,472.22"/>
    </edge>
    <edge id=":broadway_137_1" function="internal">
        <lane id=":broadway_137_1_0" index="0" speed="11.18" length="11.20" shape="397.70,474.50 392.39,464.64"/>
        <lane id=":broadway_137_1_1" index="1" speed="11.18" length="11.20" shape="400.52,472.98 395.20,463.12"/>
    </edge>
    <edge id=":broadway_137_3" function="internal">
        <lane id=":broadway_137_3_0" index="0" speed="11.18" length="11.20" shape="400.84,460.08 406.15,469.94"/>
        <lane id=":broadway_137_3_1" index="1" speed="11.18" length="11.20" shape="398.02,461.60 403.33,471.46"/>
    </edge>
    <edge id=":broadway_137_5" function="internal">
        <lane id=":broadway_137_5_0" index="0" speed="8.10" length="2.37" shape="398.02,461.60 398.49,463.92"/>
    </edge>
    <edge id=":broadway_137_6" function="internal">
        <lane id=":broadway_137_6_0" index="0" speed="8.10" length="12.20" shape="398.49,463.92 398.52,464.11 397.37,466.72 394.57,469.42 390.11,472.22"/>
    </edge>
    <edge id=":broadway_138_0" function="internal">
        <lane id=":broadway_138_0_0" index="0" speed="6.51" length="9.03" shape="435.64,544.91 434.17,542.91 432.41,541.87 430.38,541.78 428.05,542.63"/>
    </edge>
    <edge id=":broadway_138_1" function="internal">
        <lane id=":broadway_138_1_0" index="0" speed="11.18" length="14.40" shape="435.64,544.91 428.81,532.23"/>
        <lane id=":broadway_138_1_1" index="1" speed="11.18" length="14.40" shape="438.46,543.39 431.63,530.71"/>
    </edge>
    <edge id=":broadway_138_3" function="internal">
        <lane id=":broadway_138_3_0" index="0" speed="8.67" length="3.71" shape="438.46,543.39 437.35,539.84"/>
    </edge>
    <edge id=":broadway_138_11" function="internal">
        <lane id=":broadway_138_11_0" index="0" speed="8.67" length="13.14" shape="437.35,539.84 437.29,539.64 437.97,536.15 440.49,532.92 444.85,529.95"/>
    </edge>
    <edge id=":broadway_138_4" function="internal">
        <lane id=":broadway_138_4_0" index="0" speed="6.51" length="9.03" shape="446.36,532.76 444.37,534.24 443.33,535.99 443.24,538.03 444.09,540.35"/>
    </edge>
    <edge id=":broadway_138_5" function="internal">
        <lane id=":broadway_138_5_0" index="0" speed="11.18" length="20.80" shape="446.36,532.76 428.05,542.63"/>
    </edge>
    <edge id=":broadway_138_6" function="internal">
        <lane id=":broadway_138_6_0" index="0" speed="8.67" length="16.85" shape="446.36,532.76 441.48,534.77 437.40,535.10 434.11,533.74 431.63,530.71"/>
    </edge>
    <edge id=":broadway_138_7" function="internal">
        <lane id=":broadway_138_7_0" index="0" speed="6.51" length="9.03" shape="437.26,527.67 438.73,529.67 440.48,530.71 442.52,530.80 444.85,529.95"/>
    </edge>
    <edge id=":broadway_138_8" function="internal">
        <lane id=":broadway_138_8_0" index="0" speed="11.18" length="14.40" shape="437.26,527.67 444.09,540.35"/>
        <lane id=":broadway_138_8_1" index="1" speed="11.18" length="14.40" shape="434.44,529.19 441.27,541.87"/>
    </edge>
    <edge id=":broadway_138_10" function="internal">
        <lane id=":broadway_138_10_0" index="0" speed="8.67" length="3.71" shape="434.44,529.19 435.55,532.74"/>
    </edge>
    <edge id=":broadway_138_12" function="internal">
        <lane id=":broadway_138_12_0" index="0" speed="8.67" length="13.14" shape="435.55,532.74 435.61,532.94 434.93,536.43 432.41,539.66 428.05,542.63"/>
    </edge>
    <edge id=":broadway_139_0" function="internal">
        <lane id=":broadway_139_0_0" index="0" speed="6.51" length="9.03" shape="473.57,615.31 472.10,613.31 470.35,612.27 468.31,612.18 465.98,613.03"/>
    </edge>
    <edge id=":broadway_139_1" function="internal">
        <lane id=":broadway_139_1_0" index="0" speed="11.18" length="11.20" shape="473.57,615.31 468.26,605.45"/>
        <lane id=":broadway_139_1_1" index="1" speed="11.18" length="11.20" shape="476.39,613.79 471.07,603.93"/>
    </edge>
    <edge id=":broadway_139_3" function="internal">
        <lane id=":broadway_139_3_0" index="0" speed="6.51" length="9.03" shape="484.29,603.17 482.30,604.64 481.26,606.39 481.17,608.43 482.02,610.75"/>
    </edge>
    <edge id=":broadway_139_4" function="internal">
        <lane id=":broadway_139_4_0" index="0" speed="11.18" length="20.80" shape="484.29,603.17 465.98,613.03"/>
    </edge>
    <edge id=":broadway_139_5" function="internal">
        <lane id=":broadway_139_5_0" index="0" speed="8.10" length="14.57" shape="484.29,603.17 479.51,605.35 475.71,606.20 472.90,605.73 471.07,603.93"/>
    </edge>
    <edge id=":broadway_139_6" function="internal">
        <lane id=":broadway_139_6_0" index="0" speed="11.18" length="11.20" shape="476.71,600.89 482.02,610.75"/>
        <lane id=":broadway_139_6_1" index="1" speed="11.18" length="11.20" shape="473.89,602.41 479.20,612.27"/>
    </edge>
    <edge id=":broadway_139_8" function="internal">
        <lane id=":broadway_139_8_0" index="0" speed="8.10" length="2.37" shape="473.89,602.41 474.36,604.73"/>
    </edge>
    <edge id=":broadway_139_9" function="internal">
        <lane id=":broadway_139_9_0" index="0" speed="8.10" length="12.20" shape="474.36,604.73 474.39,604.92 473.24,607.53 470.44,610.23 465.98,613.03"/>
    </edge>
    <edge id=":broadway_140_0" function="internal">
        <lane id=":broadway_140_0_0" index="0" speed="11.18" length="11.20" shape="507.62,678.50 502.31,668.64"/>
        <lane id=":broadway_140_0_1" index="1" speed="11.18" length="11.20" shape="510.44,676.98 505.13,667.12"/>
    </edge>
    <edge id=":broadway_140_2" function="internal">
        <lane id=":broadway_140_2_0" index="0" speed="8.10" length="2.37" shape="510.44,676.98 509.97,674.66"/>
    </edge>
    <edge id=":broadway_140_9" function="internal">
        <lane id=":broadway_140_9_0" index="0" speed="8.10" length="12.20" shape="509.97,674.66 509.94,674.47 511.09,671.86 513.89,669.16 518.35,666.36"/>
    </edge>
    <edge id=":broadway_140_3" function="internal">
        <lane id=":broadway_140_3_0" index="0" speed="6.51" length="9.03" shape="510.76,664.08 512.23,666.08 513.98,667.12 516.02,667.21 518.35,666.36"/>
    </edge>
    <edge id=":broadway_140_4" function="internal">
        <lane id=":broadway_140_4_0" index="0" speed="11.18" length="11.20" shape="510.76,664.08 516.07,673.95"/>
        <lane id=":broadway_140_4_1" index="1" speed="11.18" length="11.20" shape="507.94,665.60 513.26,675.46"/>
    </edge>
    <edge id=":broadway_140_6" function="internal">
        <lane id=":broadway_140_6_0" index="0" speed="6.51" length="9.03" shape="500.04,676.22 502.03,674.75 503.07,673.00 503.16,670.96 502.31,668.64"/>
    </edge>
    <edge id=":broadway_140_7" function="internal">
        <lane id=":broadway_140_7_0" index="0" speed="11.18" length="20.80" shape="500.04,676.22 518.35,666.36"/>
    </edge>
    <edge id=":broadway_140_8" function="internal">
        <lane id=":broadway_140_8_0" index="0" speed="8.10" length="14.57" shape="500.04,676.22 504.82,674.04 508.62,673.19 511.43,673.66 513.26,675.46"/>
    </edge>
    <edge id=":broadway_141_0" function="internal">
        <lane id=":broadway_141_0_0" index="0" speed="6.51" length="9.03" shape="547.07,751.73 545.60,749.74 543.85,748.69 541.81,748.60 539.48,749.45"/>
    </edge>
    <edge id=":broadway_141_1" function="internal">
        <lane id=":broadway_141_1_0" index="0" speed="11.18" length="11.20" shape="547.07,751.73 541.76,741.86"/>
        <lane id=":broadway_141_1_1" index="1" speed="11.18" length="11.20" shape="549.89,750.21 544.57,740.35"/>
    </edge>
    <edge id=":broadway_141_3" function="internal">
        <lane id=":broadway_141_3_0" index="0" speed="6.51" length="9.03" shape="557.79,739.58 555.80,741.06 554.76,742.81 554.67,744.85 555.52,747.17"/>
    </edge>
    <edge id=":broadway_141_4" function="internal">
        <lane id=":broadway_141_4_0" index="0" speed="11.18" length="20.80" shape="557.79,739.58 539.48,749.45"/>
    </edge>
    <edge id=":broadway_141_5" function="internal">
        <lane id=":broadway_141_5_0" index="0" speed="8.10" length="14.57" shape="557.79,739.58 553.01,741.77 549.21,742.62 546.40,742.15 544.57,740.35"/>
    </edge>
    <edge id=":broadway_141_6" function="internal">
        <lane id=":broadway_141_6_0" index="0" speed="11.18" length="11.20" shape="550.21,737.31 555.52,747.17"/>
        <lane id=":broadway_141_6_1" index="1" speed="11.18" length="11.20" shape="547.39,738.83 552.71,748.69"/>
    </edge>
    <edge id=":broadway_141_8" function="internal">
        <lane id=":broadway_141_8_0" index="0" speed="8.10" length="2.37" shape="547.39,738.83 547.86,741.15"/>
    </edge>
    <edge id=":broadway_141_9" function="internal">
        <lane id=":broadway_141_9_0" index="0" speed="8.10" length="12.20" shape="547.86,741.15 547.89,741.34 546.74,743.95 543.94,746.65 539.48,749.45"/>
    </edge>
    <edge id=":broadway_142_0" function="internal">
        <lane id=":broadway_142_0_0" index="0" speed="11.18" length="11.20" shape="585.87,823.71 580.56,813.85"/>
        <lane id=":broadway_142_0_1" index="1" speed="11.18" length="11.20" shape="588.69,822.19 583.37,812.33"/>
    </edge>
    <edge id=":broadway_142_2" function="internal">
        <lane id=":broadway_142_2_0" index="0" speed="8.10" length="2.37" shape="588.69,822.19 588.22,819.87"/>
    </edge>
    <edge id=":broadway_142_9" function="internal">
        <lane id=":broadway_142_9_0" index="0" speed="8.10" length="12.20" shape="588.22,819.87 588.19,819.68 589.34,817.07 592.14,814.37 596.60,811.57"/>
    </edge>
    <edge id=":broadway_142_3" function="internal">
        <lane id=":broadway_142_3_0" index="0" speed="6.51" length="9.03" shape="589.01,809.29 590.48,811.28 592.23,812.33 594.27,812.42 596.60,811.57"/>
    </edge>
    <edge id=":broadway_142_4" function="internal">
        <lane id=":broadway_142_4_0" index="0" speed="11.18" length="11.20" shape="589.01,809.29 594.32,819.16"/>
        <lane id=":broadway_142_4_1" index="1" speed="11.18" length="11.20" shape="586.19,810.81 591.51,820.67"/>
    </edge>
    <edge id=":broadway_142_6" function="internal">
        <lane id=":broadway_142_6_0" index="0" speed="6.51" length="9.03" shape="578.29,821.43 580.28,819.96 581.32,818.21 581.41,816.17 580.56,813.85"/>
    </edge>
    <edge id=":broadway_142_7" function="internal">
        <lane id=":broadway_142_7_0" index="0" speed="11.18" length="20.80" shape="578.29,821.43 596.60,811.57"/>
    </edge>
    <edge id=":broadway_142_8" function="internal">
        <lane id=":broadway_142_8_0" index="0" speed="8.10" length="14.57" shape="578.29,821.43 583.07,819.25 586.87,818.40 589.68,818.87 591.51,820.67"/>
    </edge>
    <edge id=":broadway_143_0" function="internal">
        <lane id=":broadway_143_0_0" index="0" speed="6.51" length="9.03" shape="622.95,892.54 621.48,890.54 619.72,889.50 617.69,889.41 615.36,890.26"/>
    </edge>
    <edge id=":broadway_143_1" function="internal">
        <lane id=":broadway_143_1_0" index="0" speed="11.18" length="11.20" shape="622.95,892.54 617.64,882.67"/>
        <lane id=":broadway_143_1_1" index="1" speed="11.18" length="11.20" shape="625.77,891.02 620.45,881.16"/>
    </edge>
    <edge id=":broadway_143_3" function="internal">
        <lane id=":broadway_143_3_0" index="0" speed="6.51" length="9.03" shape="633.67,880.40 631.68,881.87 630.64,883.62 630.55,885.66 631.40,887.98"/>
    </edge>
    <edge id=":broadway_143_4" function="internal">
        <lane id=":broadway_143_4_0" index="0" speed="11.18" length="20.80" shape="633.67,880.40 615.36,890.26"/>
    </edge>
    <edge id=":broadway_143_5" function="internal">
        <lane id=":broadway_143_5_0" index="0" speed="8.10" length="14.57" shape="633.67,880.40 628.89,882.58 625.09,883.43 622.28,882.96 620.45,881.16"/>
    </edge>
    <edge id=":broadway_143_6" function="internal">
        <lane id=":broadway_143_6_0" index="0" speed="11.18" length="11.20" shape="626.09,878.12 631.40,887.98"/>
        <lane id=":broadway_143_6_1" index="1" speed="11.18" length="11.20" shape="623.27,879.64 628.58,889.50"/>
    </edge>
    <edge id=":broadway_143_8" function="internal">
        <lane id=":broadway_143_8_0" index="0" speed="8.10" length="2.37" shape="623.27,879.64 623.74,881.96"/>
    </edge>
    <edge id=":broadway_143_9" function="internal">
        <lane id=":broadway_143_9_0" index="0" speed="8.10" length="12.20" shape="623.74,881.96 623.77,882.15 622.62,884.76 619.82,887.46 615.36,890.26"/>
    </edge>
    <edge id=":broadway_144_0" function="internal">
        <lane id=":broadway_144_0_0" index="0" speed="11.18" length="11.20" shape="659.36,960.12 654.05,950.26"/>
        <lane id=":broadway_144_0_1" index="1" speed="11.18" length="11.20" shape="662.18,958.60 656.87,948.74"/>
    </edge>
    <edge id=":broadway_144_2" function="internal">
        <lane id=":broadway_144_2_0" index="0" speed="8.10" length="2.37" shape="662.18,958.60 661.71,956.28"/>
    </edge>
    <edge id=":broadway_144_9" function="internal">
        <lane id=":broadway_144_9_0" index="0" speed="8.10" length="12.20" shape="661.71,956.28 661.68,956.09 662.83,953.48 665.63,950.78 670.09,947.98"/>
    </edge>
    <edge id=":broadway_144_3" function="internal">
        <lane id=":broadway_144_3_0" index="0" speed="6.51" length="9.03" shape="662.50,945.70 663.97,947.70 665.73,948.74 667.76,948.83 670.09,947.98"/>
    </edge>
    <edge id=":broadway_144_4" function="internal">
        <lane id=":broadway_144_4_0" index="0" speed="11.18" length="11.20" shape="662.50,945.70 667.81,955.56"/>
        <lane id=":broadway_144_4_1" index="1" speed="11.18" length="11.20" shape="659.68,947.22 665.00,957.08"/>
    </edge>
    <edge id=":broadway_144_6" function="internal">
        <lane id=":broadway_144_6_0" index="0" speed="6.51" length="9.03" shape="651.78,957.84 653.77,956.37 654.81,954.62 654.90,952.58 654.05,950.26"/>
    </edge>
    <edge id=":broadway_144_7" function="internal">
        <lane id=":broadway_144_7_0" index="0" speed="11.18" length="20.80" shape="651.78,957.84 670.09,947.98"/>
    </edge>
    <edge id=":broadway_144_8" function="internal">
        <lane id=":broadway_144_8_0" index="0" speed="8.10" length="14.57" shape="651.78,957.84 656.56,955.66 660.36,954.81 663.17,955.28 665.00,957.08"/>
    </edge>
    <edge id=":broadway_145_0" function="internal">
        <lane id=":broadway_145_0_0" index="0" speed="6.51" length="9.03" shape="701.19,1037.75 699.72,1035.75 697.97,1034.71 695.93,1034.62 693.60,1035.47"/>
    </edge>
    <edge id=":broadway_145_1" function="internal">
        <lane id=":broadway_145_1_0" index="0" speed="11.18" length="14.40" shape="701.19,1037.75 694.36,1025.07"/>
        <lane id=":broadway_145_1_1" index="1" speed="11.18" length="14.40" shape="704.01,1036.23 697.18,1023.55"/>
    </edge>
    <edge id=":broadway_145_3" function="internal">
        <lane id=":broadway_145_3_0" index="0" speed="8.67" length="3.71" shape="704.01,1036.23 702.90,1032.68"/>
    </edge>
    <edge id=":broadway_145_14" function="internal">
        <lane id=":broadway_145_14_0" index="0" speed="8.67" length="13.14" shape="702.90,1032.68 702.84,1032.48 703.52,1028.99 706.04,1025.76 710.40,1022.79"/>
    </edge>
    <edge id=":broadway_145_4" function="internal">
        <lane id=":broadway_145_4_0" index="0" speed="6.51" length="9.03" shape="711.91,1025.61 709.92,1027.08 708.88,1028.83 708.79,1030.87 709.64,1033.19"/>
    </edge>
    <edge id=":broadway_145_5" function="internal">
        <lane id=":broadway_145_5_0" index="0" speed="11.18" length="20.80" shape="711.91,1025.61 693.60,1035.47"/>
    </edge>
    <edge id=":broadway_145_6" function="internal">
        <lane id=":broadway_145_6_0" index="0" speed="8.67" length="5.56" shape="711.91,1025.61 707.03,1027.61 706.75,1027.63"/>
    </edge>
    <edge id=":broadway_145_15" function="internal">
        <lane id=":broadway_145_15_0" index="0" speed="8.67" length="11.29" shape="706.75,1027.63 702.95,1027.94 699.66,1026.58 697.18,1023.55"/>
    </edge>
    <edge id=":broadway_145_7" function="internal">
        <lane id=":broadway_145_7_0" index="0" speed="6.51" length="9.03" shape="702.81,1020.51 704.28,1022.51 706.04,1023.55 708.07,1023.64 710.40,1022.79"/>
    </edge>
    <edge id=":broadway_145_8" function="internal">
        <lane id=":broadway_145_8_0" index="0" speed="11.18" length="14.40" shape="702.81,1020.51 709.64,1033.19"/>
        <lane id=":broadway_145_8_1" index="1" speed="11.18" length="14.40" shape="699.99,1022.03 706.82,1034.71"/>
    </edge>
    <edge id=":broadway_145_10" function="internal">
        <lane id=":broadway_145_10_0" index="0" speed="8.67" length="3.71" shape="699.99,1022.03 701.10,1025.58"/>
    </edge>
    <edge id=":broadway_145_16" function="internal">
        <lane id=":broadway_145_16_0" index="0" speed="8.67" length="13.14" shape="701.10,1025.58 701.16,1025.78 700.48,1029.27 697.96,1032.50 693.60,1035.47"/>
    </edge>
    <edge id=":broadway_145_11" function="internal">
        <lane id=":broadway_145_11_0" index="0" speed="6.51" length="9.03" shape="692.09,1032.65 694.08,1031.18 695.12,1029.43 695.21,1027.39 694.36,1025.07"/>
    </edge>
    <edge id=":broadway_145_12" function="internal">
        <lane id=":broadway_145_12_0" index="0" speed="11.18" length="20.80" shape="692.09,1032.65 710.40,1022.79"/>
    </edge>
    <edge id=":broadway_145_13" function="internal">
        <lane id=":broadway_145_13_0" index="0" speed="8.67" length="5.56" shape="692.09,1032.65 696.97,1030.65 697.25,1030.63"/>
    </edge>
    <edge id=":broadway_145_17" function="internal">
        <lane id=":broadway_145_17_0" index="0" speed="8.67" length="11.29" shape="697.25,1030.63 701.05,1030.32 704.34,1031.68 706.82,1034.71"/>
    </edge>
    <edge id=":broadway_146_0" function="internal">
        <lane id=":broadway_146_0_0" index="0" speed="6.51" length="9.03" shape="743.12,1095.31 744.59,1097.31 746.34,1098.35 748.38,1098.44 750.71,1097.59"/>
    </edge>
    <edge id=":broadway_146_1" function="internal">
        <lane id=":broadway_146_1_0" index="0" speed="6.51" length="9.03" shape="732.40,1107.46 734.39,1105.98 735.43,1104.23 735.52,1102.19 734.67,1099.87"/>
        <lane id=":broadway_146_1_1" index="1" speed="7.33" length="11.73" shape="732.40,1107.46 735.62,1105.32 737.54,1103.09 738.16,1100.77 737.49,1098.35"/>
    </edge>
    <edge id=":broadway_146_3" function="internal">
        <lane id=":broadway_146_3_0" index="0" speed="11.18" length="20.80" shape="732.40,1107.46 750.71,1097.59"/>
    </edge>
    <edge id=":convent_133_0" function="internal">
        <lane id=":convent_133_0_0" index="0" speed="3.93" length="2.17" shape="568.12,2.96 567.69,2.58 567.21,2.40 566.71,2.41 566.17,2.61"/>
    </edge>
    <edge id=":convent_133_1" function="internal">
        <lane id=":convent_133_1_0" index="0" speed="6.13" length="6.50" shape="564.65,-0.21 566.27,-0.82 567.79,-0.85 569.21,-0.30 570.52,0.84"/>
    </edge>
    <edge id=":convent_135_0" function="internal">
        <lane id=":convent_135_0_0" index="0" speed="6.73" length="9.72" shape="685.47,137.75 683.95,135.78 682.06,134.81 679.79,134.84 677.14,135.87"/>
    </edge>
    <edge id=":convent_135_1" function="internal">
        <lane id=":convent_135_1_0" index="0" speed="11.18" length="14.80" shape="685.47,137.75 683.60,134.53 681.55,131.47 679.33,128.54 676.93,125.69"/>
    </edge>
    <edge id=":convent_135_2" function="internal">
        <lane id=":convent_135_2_0" index="0" speed="11.18" length="15.54" shape="679.32,123.57 681.79,126.51 684.16,129.65 686.35,132.92 688.28,136.23"/>
    </edge>
    <edge id=":convent_135_3" function="internal">
        <lane id=":convent_135_3_0" index="0" speed="7.65" length="4.55" shape="679.32,123.57 681.69,127.16 681.72,127.41"/>
    </edge>
    <edge id=":convent_135_6" function="internal">
        <lane id=":convent_135_6_0" index="0" speed="7.65" length="10.60" shape="681.72,127.41 682.11,130.41 680.60,133.31 677.14,135.87"/>
    </edge>
    <edge id=":convent_135_4" function="internal">
        <lane id=":convent_135_4_0" index="0" speed="6.06" length="9.07" shape="675.62,133.06 677.69,131.52 678.60,129.79 678.34,127.84 676.93,125.69"/>
    </edge>
    <edge id=":convent_135_5" function="internal">
        <lane id=":convent_135_5_0" index="0" speed="8.18" length="14.88" shape="675.62,133.06 679.60,131.54 683.03,131.56 685.93,133.13 688.28,136.23"/>
    </edge>
    <edge id=":convent_140_0" function="internal">
        <lane id=":convent_140_0_0" index="0" speed="6.51" length="9.03" shape="872.78,485.37 871.31,483.38 869.55,482.33 867.51,482.24 865.19,483.09"/>
    </edge>
    <edge id=":convent_140_1" function="internal">
        <lane id=":convent_140_1_0" index="0" speed="11.18" length="11.20" shape="872.78,485.37 867.46,475.51"/>
    </edge>
    <edge id=":convent_140_2" function="internal">
        <lane id=":convent_140_2_0" index="0" speed="11.18" length="11.20" shape="870.28,473.99 875.59,483.85"/>
    </edge>
    <edge id=":convent_140_3" function="internal">
        <lane id=":convent_140_3_0" index="0" speed="7.33" length="2.51" shape="870.28,473.99 870.96,476.41"/>
    </edge>
    <edge id=":convent_140_4" function="internal">
        <lane id=":convent_140_4_0" index="0" speed="7.33" length="9.21" shape="870.96,476.41 870.34,478.73 868.41,480.96 865.19,483.09"/>
    </edge>
    <edge id=":convent_141_0" function="internal">
        <lane id=":convent_141_0_0" index="0" speed="6.51" length="9.03" shape="910.72,555.77 909.25,553.78 907.49,552.73 905.45,552.64 903.13,553.49"/>
    </edge>
    <edge id=":convent_141_1" function="internal">
        <lane id=":convent_141_1_0" index="0" speed="11.18" length="14.40" shape="910.72,555.77 903.89,543.09"/>
    </edge>
    <edge id=":convent_141_2" function="internal">
        <lane id=":convent_141_2_0" index="0" speed="11.18" length="14.40" shape="906.70,541.57 913.53,554.25"/>
    </edge>
    <edge id=":convent_141_3" function="internal">
        <lane id=":convent_141_3_0" index="0" speed="8.00" length="4.07" shape="906.70,541.57 908.05,545.22 908.04,545.40"/>
    </edge>
    <edge id=":convent_141_6" function="internal">
        <lane id=":convent_141_6_0" index="0" speed="8.00" length="10.13" shape="908.04,545.40 907.90,548.43 906.26,551.18 903.13,553.49"/>
    </edge>
    <edge id=":convent_141_4" function="internal">
        <lane id=":convent_141_4_0" index="0" speed="6.51" length="9.03" shape="901.61,550.68 903.60,549.21 904.65,547.45 904.74,545.41 903.89,543.09"/>
    </edge>
    <edge id=":convent_141_5" function="internal">
        <lane id=":convent_141_5_0" index="0" speed="8.00" length="14.19" shape="901.61,550.68 905.26,549.34 908.47,549.48 911.22,551.12 913.53,554.25"/>
    </edge>
    <edge id=":convent_142_0" function="internal">
        <lane id=":convent_142_0_0" index="0" speed="11.18" length="11.20" shape="949.51,627.77 944.20,617.91"/>
    </edge>
    <edge id=":convent_142_1" function="internal">
        <lane id=":convent_142_1_0" index="0" speed="11.18" length="11.20" shape="947.01,616.39 952.33,626.25"/>
    </edge>
    <edge id=":convent_142_2" function="internal">
        <lane id=":convent_142_2_0" index="0" speed="6.51" length="9.03" shape="941.92,625.50 943.91,624.03 944.96,622.27 945.05,620.23 944.20,617.91"/>
    </edge>
    <edge id=":convent_142_3" function="internal">
        <lane id=":convent_142_3_0" index="0" speed="7.33" length="11.73" shape="941.92,625.50 945.48,623.98 948.40,623.60 950.68,624.36 952.33,626.25"/>
    </edge>
    <edge id=":convent_143_0" function="internal">
        <lane id=":convent_143_0_0" index="0" speed="6.51" length="9.03" shape="986.60,696.59 985.13,694.60 983.37,693.55 981.33,693.46 979.01,694.31"/>
    </edge>
    <edge id=":convent_143_1" function="internal">
        <lane id=":convent_143_1_0" index="0" speed="11.18" length="11.20" shape="986.60,696.59 981.28,686.73"/>
    </edge>
    <edge id=":convent_143_2" function="internal">
        <lane id=":convent_143_2_0" index="0" speed="11.18" length="11.20" shape="984.10,685.21 989.41,695.07"/>
    </edge>
    <edge id=":convent_143_3" function="internal">
        <lane id=":convent_143_3_0" index="0" speed="7.33" length="2.51" shape="984.10,685.21 984.78,687.63"/>
    </edge>
    <edge id=":convent_143_4" function="internal">
        <lane id=":convent_143_4_0" index="0" speed="7.33" length="9.21" shape="984.78,687.63 984.16,689.95 982.23,692.18 979.01,694.31"/>
    </edge>
    <edge id=":convent_144_0" function="internal">
        <lane id=":convent_144_0_0" index="0" speed="6.51" length="9.03" shape="1024.53,766.99 1023.06,765.00 1021.30,763.95 1019.26,763.86 1016.94,764.71"/>
    </edge>
    <edge id=":convent_144_1" function="internal">
        <lane id=":convent_144_1_0" index="0" speed="11.18" length="11.20" shape="1024.53,766.99 1019.21,757.13"/>
    </edge>
    <edge id=":convent_144_2" function="internal">
        <lane id=":convent_144_2_0" index="0" speed="11.18" length="11.20" shape="1022.03,755.61 1027.34,765.47"/>
    </edge>
    <edge id=":convent_144_3" function="internal">
        <lane id=":convent_144_3_0" index="0" speed="7.33" length="2.51" shape="1022.03,755.61 1022.71,758.03"/>
    </edge>
    <edge id=":convent_144_4" function="internal">
        <lane id=":convent_144_4_0" index="0" speed="7.33" length="9.21" shape="1022.71,758.03 1022.09,760.35 1020.16,762.58 1016.94,764.71"/>
    </edge>
    <edge id=":convent_145_0" function="internal">
        <lane id=":convent_145_0_0" index="0" speed="6.51" length="9.03" shape="1064.84,841.80 1063.37,839.81 1061.61,838.76 1059.57,838.67 1057.25,839.52"/>
    </edge>
    <edge id=":convent_145_1" function="internal">
        <lane id=":convent_145_1_0" index="0" speed="11.18" length="14.40" shape="1064.84,841.80 1058.01,829.12"/>
    </edge>
    <edge id=":convent_145_2" function="internal">
        <lane id=":convent_145_2_0" index="0" speed="11.18" length="14.40" shape="1060.82,827.60 1067.65,840.28"/>
    </edge>
    <edge id=":convent_145_3" function="internal">
        <lane id=":convent_145_3_0" index="0" speed="8.00" length="4.07" shape="1060.82,827.60 1062.17,831.25 1062.16,831.43"/>
    </edge>
    <edge id=":convent_145_6" function="internal">
        <lane id=":convent_145_6_0" index="0" speed="8.00" length="10.13" shape="1062.16,831.43 1062.02,834.46 1060.38,837.21 1057.25,839.52"/>
    </edge>
    <edge id=":convent_145_4" function="internal">
        <lane id=":convent_145_4_0" index="0" speed="6.51" length="9.03" shape="1055.73,836.71 1057.72,835.24 1058.77,833.48 1058.86,831.44 1058.01,829.12"/>
    </edge>
    <edge id=":convent_145_5" function="internal">
        <lane id=":convent_145_5_0" index="0" speed="8.00" length="14.19" shape="1055.73,836.71 1059.38,835.36 1062.59,835.51 1065.34,837.15 1067.65,840.28"/>
    </edge>
    <edge id=":convent_146_0" function="internal">
        <lane id=":convent_146_0_0" index="0" speed="6.51" length="9.03" shape="1096.04,911.52 1098.03,910.05 1099.08,908.29 1099.17,906.25 1098.32,903.93"/>
    </edge>
    <edge id=":hamilton_138_0" function="internal">
        <lane id=":hamilton_138_0_0" index="0" speed="6.66" length="6.52" shape="501.65,506.78 500.19,505.90 498.68,505.52 497.13,505.64 495.54,506.26"/>
    </edge>
    <edge id=":hamilton_138_1" function="internal">
        <lane id=":hamilton_138_1_0" index="0" speed="5.68" length="8.72" shape="501.65,506.78 500.56,505.06 500.35,502.74 500.95,500.50 502.31,498.98"/>
    </edge>
    <edge id=":hamilton_138_2" function="internal">
        <lane id=":hamilton_138_2_0" index="0" speed="7.25" length="7.80" shape="495.07,497.61 497.03,498.86 498.89,499.51 500.65,499.55 502.31,498.98"/>
    </edge>
    <edge id=":hamilton_138_3" function="internal">
        <lane id=":hamilton_138_3_0" index="0" speed="5.93" length="9.66" shape="495.07,497.61 496.47,499.52 497.12,502.09 496.86,504.58 495.54,506.26"/>
    </edge>
    <edge id=":hamilton_138_4" function="internal">
        <lane id=":hamilton_138_4_0" index="0" speed="11.18" length="9.41" shape="494.03,503.45 502.31,498.98"/>
    </edge>
    <edge id=":hamilton_139_0" function="internal">
        <lane id=":hamilton_139_0_0" index="0" speed="7.73" length="9.01" shape="571.50,561.45 569.48,560.23 567.39,559.71 565.25,559.88 563.06,560.73"/>
    </edge>
    <edge id=":hamilton_139_1" function="internal">
        <lane id=":hamilton_139_1_0" index="0" speed="11.18" length="10.12" shape="571.50,561.45 563.53,555.22"/>
    </edge>
    <edge id=":hamilton_139_2" function="internal">
        <lane id=":hamilton_139_2_0" index="0" speed="11.18" length="10.12" shape="571.97,555.93 563.06,560.73"/>
    </edge>
    <edge id=":hamilton_139_3" function="internal">
        <lane id=":hamilton_139_3_0" index="0" speed="7.72" length="9.01" shape="571.97,555.93 569.77,556.79 567.63,556.96 565.55,556.43 563.53,555.22"/>
    </edge>
    <edge id=":hamilton_140_0" function="internal">
        <lane id=":hamilton_140_0_0" index="0" speed="11.18" length="12.90" shape="634.44,610.51 624.27,602.57"/>
    </edge>
    <edge id=":hamilton_140_1" function="internal">
        <lane id=":hamilton_140_1_0" index="0" speed="5.80" length="9.15" shape="634.44,610.51 632.58,608.58 632.06,606.76 632.88,605.06 635.04,603.47"/>
    </edge>
    <edge id=":hamilton_140_2" function="internal">
        <lane id=":hamilton_140_2_0" index="0" speed="5.80" length="9.15" shape="623.68,609.60 625.85,608.01 626.67,606.31 626.14,604.50 624.27,602.57"/>
    </edge>
    <edge id=":hamilton_140_3" function="internal">
        <lane id=":hamilton_140_3_0" index="0" speed="11.18" length="12.90" shape="623.68,609.60 635.04,603.47"/>
    </edge>
    <edge id=":hamilton_141_0" function="internal">
        <lane id=":hamilton_141_0_0" index="0" speed="7.76" length="9.01" shape="704.88,665.58 702.84,664.38 700.76,663.86 698.62,664.03 696.42,664.89"/>
    </edge>
    <edge id=":hamilton_141_1" function="internal">
        <lane id=":hamilton_141_1_0" index="0" speed="11.18" length="10.10" shape="704.88,665.58 696.89,659.39"/>
    </edge>
    <edge id=":hamilton_141_2" function="internal">
        <lane id=":hamilton_141_2_0" index="0" speed="11.18" length="10.11" shape="705.32,660.09 696.42,664.89"/>
    </edge>
    <edge id=":hamilton_141_3" function="internal">
        <lane id=":hamilton_141_3_0" index="0" speed="7.72" length="9.00" shape="705.32,660.09 703.12,660.95 700.98,661.12 698.90,660.60 696.89,659.39"/>
    </edge>
    <edge id=":hamilton_142_0" function="internal">
        <lane id=":hamilton_142_0_0" index="0" speed="11.18" length="12.93" shape="776.94,721.10 766.71,713.20"/>
    </edge>
    <edge id=":hamilton_142_1" function="internal">
        <lane id=":hamilton_142_1_0" index="0" speed="5.80" length="9.15" shape="776.94,721.10 775.07,719.17 774.54,717.36 775.37,715.66 777.53,714.07"/>
    </edge>
    <edge id=":hamilton_142_2" function="internal">
        <lane id=":hamilton_142_2_0" index="0" speed="5.79" length="9.15" shape="766.14,720.21 768.32,718.62 769.13,716.92 768.60,715.11 766.71,713.20"/>
    </edge>
    <edge id=":hamilton_142_3" function="internal">
        <lane id=":hamilton_142_3_0" index="0" speed="11.18" length="12.94" shape="766.14,720.21 777.53,714.07"/>
    </edge>
    <edge id=":hamilton_143_0" function="internal">
        <lane id=":hamilton_143_0_0" index="0" speed="7.73" length="9.01" shape="843.20,772.76 841.18,771.55 839.10,771.03 836.96,771.19 834.76,772.05"/>
    </edge>
    <edge id=":hamilton_143_1" function="internal">
        <lane id=":hamilton_143_1_0" index="0" speed="11.18" length="10.13" shape="843.20,772.76 835.22,766.53"/>
    </edge>
    <edge id=":hamilton_143_2" function="internal">
        <lane id=":hamilton_143_2_0" index="0" speed="11.18" length="10.13" shape="843.67,767.24 834.76,772.05"/>
    </edge>
    <edge id=":hamilton_143_3" function="internal">
        <lane id=":hamilton_143_3_0" index="0" speed="7.73" length="9.02" shape="843.67,767.24 841.47,768.10 839.33,768.26 837.25,767.74 835.22,766.53"/>
    </edge>
    <edge id=":riverside_135_0" function="internal">
        <lane id=":riverside_135_0_0" index="0" speed="9.04" length="13.37" shape="124.46,444.21 120.91,441.51 117.74,439.93 114.93,439.47 112.50,440.12"/>
    </edge>
    <edge id=":riverside_135_1" function="internal">
        <lane id=":riverside_135_1_0" index="0" speed="8.22" length="19.17" shape="126.56,441.80 123.36,437.89 122.87,434.12 125.10,430.50 130.06,427.02"/>
    </edge>
    <edge id=":riverside_135_2" function="internal">
        <lane id=":riverside_135_2_0" index="0" speed="5.87" length="9.12" shape="131.57,429.84 129.44,431.41 128.60,433.12 129.04,434.98 130.77,436.98"/>
    </edge>
    <edge id=":riverside_135_3" function="internal">
        <lane id=":riverside_135_3_0" index="0" speed="11.18" length="21.67" shape="131.57,429.84 112.50,440.12"/>
    </edge>
    <edge id=":riverside_135_4" function="internal">
        <lane id=":riverside_135_4_0" index="0" speed="11.18" length="21.67" shape="110.98,437.30 130.06,427.02"/>
    </edge>
    <edge id=":riverside_135_5" function="internal">
        <lane id=":riverside_135_5_0" index="0" speed="10.71" length="4.98" shape="110.98,437.30 115.63,435.52"/>
    </edge>
    <edge id=":riverside_135_6" function="internal">
        <lane id=":riverside_135_6_0" index="0" speed="10.71" length="14.09" shape="115.63,435.52 120.13,435.28 124.48,436.57 128.67,439.39"/>
    </edge>
    <edge id=":riverside_136_0" function="internal">
        <lane id=":riverside_136_0_0" index="0" speed="11.18" length="6.66" shape="182.20,496.06 181.33,494.48 180.64,493.45 179.78,492.55 178.44,491.35"/>
        <lane id=":riverside_136_0_1" index="1" speed="11.18" length="6.66" shape="185.02,494.54 183.98,492.67 183.16,491.44 182.14,490.36 180.55,488.94"/>
    </edge>
    <edge id=":riverside_136_2" function="internal">
        <lane id=":riverside_136_2_0" index="0" speed="7.80" length="2.39" shape="185.02,494.54 184.49,492.22"/>
    </edge>
    <edge id=":riverside_136_6" function="internal">
        <lane id=":riverside_136_6_0" index="0" speed="7.80" length="11.03" shape="184.49,492.22 184.46,492.09 185.42,489.61 187.89,487.10 191.88,484.56"/>
    </edge>
    <edge id=":riverside_136_3" function="internal">
        <lane id=":riverside_136_3_0" index="0" speed="6.97" length="7.64" shape="184.75,484.12 186.34,485.14 188.05,485.55 189.90,485.36 191.88,484.56"/>
    </edge>
    <edge id=":riverside_136_4" function="internal">
        <lane id=":riverside_136_4_0" index="0" speed="11.18" length="8.97" shape="184.75,484.12 186.86,486.00 188.20,487.42 189.28,489.03 190.65,491.51"/>
        <lane id=":riverside_136_4_1" index="1" speed="11.18" length="8.97" shape="182.65,486.53 184.50,488.18 185.68,489.43 186.63,490.85 187.83,493.02"/>
    </edge>
    <edge id=":riverside_137_0" function="internal">
        <lane id=":riverside_137_0_0" index="0" speed="11.18" length="11.20" shape="221.68,569.35 216.37,559.48"/>
        <lane id=":riverside_137_0_1" index="1" speed="11.18" length="11.20" shape="224.50,567.83 219.18,557.97"/>
    </edge>
    <edge id=":riverside_137_2" function="internal">
        <lane id=":riverside_137_2_0" index="0" speed="6.51" length="9.03" shape="232.40,557.21 230.41,558.68 229.37,560.43 229.28,562.47 230.13,564.79"/>
    </edge>
    <edge id=":riverside_137_3" function="internal">
        <lane id=":riverside_137_3_0" index="0" speed="8.10" length="14.57" shape="232.40,557.21 227.62,559.39 223.82,560.24 221.01,559.77 219.18,557.97"/>
    </edge>
    <edge id=":riverside_137_4" function="internal">
        <lane id=":riverside_137_4_0" index="0" speed="11.18" length="11.20" shape="224.82,554.93 230.13,564.79"/>
        <lane id=":riverside_137_4_1" index="1" speed="11.18" length="11.20" shape="222.00,556.45 227.31,566.31"/>
    </edge>
    <edge id=":riverside_139_0" function="internal">
        <lane id=":riverside_139_0_0" index="0" speed="11.18" length="11.20" shape="297.56,710.16 292.25,700.30"/>
        <lane id=":riverside_139_0_1" index="1" speed="11.18" length="11.20" shape="300.38,708.64 295.06,698.78"/>
    </edge>
    <edge id=":riverside_139_2" function="internal">
        <lane id=":riverside_139_2_0" index="0" speed="6.51" length="9.03" shape="308.28,698.01 306.29,699.49 305.25,701.24 305.16,703.28 306.01,705.60"/>
    </edge>
    <edge id=":riverside_139_3" function="internal">
        <lane id=":riverside_139_3_0" index="0" speed="8.10" length="14.57" shape="308.28,698.01 303.50,700.20 299.70,701.05 296.89,700.58 295.06,698.78"/>
    </edge>
    <edge id=":riverside_139_4" function="internal">
        <lane id=":riverside_139_4_0" index="0" speed="11.18" length="11.20" shape="300.70,695.74 306.01,705.60"/>
        <lane id=":riverside_139_4_1" index="1" speed="11.18" length="11.20" shape="297.88,697.26 303.19,707.12"/>
    </edge>
    <edge id=":riverside_140_0" function="internal">
        <lane id=":riverside_140_0_0" index="0" speed="11.18" length="11.20" shape="331.61,773.34 326.30,763.48"/>
        <lane id=":riverside_140_0_1" index="1" speed="11.18" length="11.20" shape="334.43,771.82 329.12,761.96"/>
    </edge>
    <edge id=":riverside_140_2" function="internal">
        <lane id=":riverside_140_2_0" index="0" speed="8.10" length="2.37" shape="334.43,771.82 333.96,769.50"/>
    </edge>
    <edge id=":riverside_140_6" function="internal">
        <lane id=":riverside_140_6_0" index="0" speed="8.10" length="12.20" shape="333.96,769.50 333.93,769.31 335.08,766.70 337.88,764.00 342.34,761.20"/>
    </edge>
    <edge id=":riverside_140_3" function="internal">
        <lane id=":riverside_140_3_0" index="0" speed="6.51" length="9.03" shape="334.75,758.93 336.22,760.92 337.97,761.96 340.01,762.05 342.34,761.20"/>
    </edge>
    <edge id=":riverside_140_4" function="internal">
        <lane id=":riverside_140_4_0" index="0" speed="11.18" length="11.20" shape="334.75,758.93 340.06,768.78"/>
        <lane id=":riverside_140_4_1" index="1" speed="11.18" length="11.20" shape="331.93,760.44 337.25,770.30"/>
    </edge>
    <edge id=":riverside_141_0" function="internal">
        <lane id=":riverside_141_0_0" index="0" speed="11.18" length="13.52" shape="374.12,847.71 371.34,844.67 369.45,842.55 367.80,840.27 365.76,836.71"/>
        <lane id=":riverside_141_0_1" index="1" speed="11.18" length="13.52" shape="376.52,845.59 373.88,842.71 372.08,840.71 370.51,838.55 368.57,835.19"/>
    </edge>
    <edge id=":riverside_141_2" function="internal">
        <lane id=":riverside_141_2_0" index="0" speed="6.06" length="9.07" shape="382.61,833.99 380.54,835.52 379.63,837.25 379.89,839.20 381.30,841.35"/>
    </edge>
    <edge id=":riverside_141_3" function="internal">
        <lane id=":riverside_141_3_0" index="0" speed="8.32" length="15.41" shape="382.61,833.99 377.47,836.36 373.41,837.35 370.45,836.96 368.57,835.19"/>
    </edge>
    <edge id=":riverside_141_4" function="internal">
        <lane id=":riverside_141_4_0" index="0" speed="11.18" length="12.04" shape="374.21,832.15 375.94,835.13 377.34,837.04 378.96,838.79 381.30,841.35"/>
        <lane id=":riverside_141_4_1" index="1" speed="11.18" length="12.04" shape="371.39,833.67 373.23,836.84 374.71,838.87 376.42,840.75 378.91,843.47"/>
    </edge>
    <edge id=":riverside_142_0" function="internal">
        <lane id=":riverside_142_0_0" index="0" speed="11.18" length="11.15" shape="431.10,910.63 428.51,908.46 426.78,906.92 425.16,905.26 422.90,902.75"/>
        <lane id=":riverside_142_0_1" index="1" speed="11.18" length="11.15" shape="433.15,908.17 430.67,906.09 429.01,904.62 427.46,903.03 425.30,900.63"/>
    </edge>
    <edge id=":riverside_142_2" function="internal">
        <lane id=":riverside_142_2_0" index="0" speed="7.28" length="3.10" shape="433.15,908.17 431.26,905.72"/>
    </edge>
    <edge id=":riverside_142_6" function="internal">
        <lane id=":riverside_142_6_0" index="0" speed="7.28" length="11.84" shape="431.26,905.72 431.12,905.53 431.23,902.81 433.48,899.99 437.88,897.09"/>
    </edge>
    <edge id=":riverside_142_3" function="internal">
        <lane id=":riverside_142_3_0" index="0" speed="6.92" length="8.52" shape="430.09,896.38 431.68,897.67 433.51,898.22 435.57,898.02 437.88,897.09"/>
    </edge>
    <edge id=":riverside_142_4" function="internal">
        <lane id=":riverside_142_4_0" index="0" speed="11.18" length="10.19" shape="430.09,896.38 432.06,898.58 433.48,900.02 434.99,901.36 437.25,903.26"/>
        <lane id=":riverside_142_4_1" index="1" speed="11.18" length="10.19" shape="427.69,898.50 429.76,900.80 431.24,902.32 432.83,903.73 435.20,905.72"/>
    </edge>
    <edge id=":riverside_143_0" function="internal">
        <lane id=":riverside_143_0_0" index="0" speed="11.18" length="11.13" shape="490.94,963.67 489.48,960.91 488.37,959.06 486.98,957.44 484.66,955.38"/>
        <lane id=":riverside_143_0_1" index="1" speed="11.18" length="11.13" shape="493.76,962.15 492.12,959.07 490.87,957.01 489.30,955.22 486.71,952.92"/>
    </edge>
    <edge id=":riverside_143_2" function="internal">
        <lane id=":riverside_143_2_0" index="0" speed="6.64" length="9.43" shape="502.10,951.29 499.92,952.86 498.74,954.69 498.56,956.77 499.39,959.11"/>
    </edge>
    <edge id=":riverside_143_3" function="internal">
        <lane id=":riverside_143_3_0" index="0" speed="10.06" length="16.34" shape="502.10,951.29 497.18,953.52 492.98,954.54 489.49,954.34 486.71,952.92"/>
    </edge>
    <edge id=":riverside_143_4" function="internal">
        <lane id=":riverside_143_4_0" index="0" speed="11.18" length="13.57" shape="490.81,948.01 493.96,950.78 495.87,952.93 497.40,955.40 499.39,959.11"/>
        <lane id=":riverside_143_4_1" index="1" speed="11.18" length="13.57" shape="488.76,950.47 491.63,953.00 493.37,954.97 494.76,957.24 496.57,960.63"/>
    </edge>
    <edge id=":riverside_144_0" function="internal">
        <lane id=":riverside_144_0_0" index="0" speed="11.18" length="11.20" shape="527.36,1031.25 522.05,1021.39"/>
        <lane id=":riverside_144_0_1" index="1" speed="11.18" length="11.20" shape="530.18,1029.73 524.87,1019.87"/>
    </edge>
    <edge id=":riverside_144_2" function="internal">
        <lane id=":riverside_144_2_0" index="0" speed="8.10" length="2.37" shape="530.18,1029.73 529.71,1027.41"/>
    </edge>
    <edge id=":riverside_144_6" function="internal">
        <lane id=":riverside_144_6_0" index="0" speed="8.10" length="12.20" shape="529.71,1027.41 529.68,1027.22 530.83,1024.61 533.63,1021.91 538.09,1019.11"/>
    </edge>
    <edge id=":riverside_144_3" function="internal">
        <lane id=":riverside_144_3_0" index="0" speed="6.51" length="9.03" shape="530.50,1016.84 531.97,1018.83 533.72,1019.87 535.76,1019.96 538.09,1019.11"/>
    </edge>
    <edge id=":riverside_144_4" function="internal">
        <lane id=":riverside_144_4_0" index="0" speed="11.18" length="11.20" shape="530.50,1016.84 535.81,1026.69"/>
        <lane id=":riverside_144_4_1" index="1" speed="11.18" length="11.20" shape="527.68,1018.35 533.00,1028.21"/>
    </edge>
    <edge id=":riverside_145_0" function="internal">
        <lane id=":riverside_145_0_0" index="0" speed="11.18" length="14.40" shape="569.18,1108.88 562.35,1096.20"/>
        <lane id=":riverside_145_0_1" index="1" speed="11.18" length="14.40" shape="572.00,1107.36 565.17,1094.68"/>
    </edge>
    <edge id=":riverside_145_2" function="internal">
        <lane id=":riverside_145_2_0" index="0" speed="8.67" length="3.71" shape="572.00,1107.36 570.89,1103.81"/>
    </edge>
    <edge id=":riverside_145_8" function="internal">
        <lane id=":riverside_145_8_0" index="0" speed="8.67" length="13.14" shape="570.89,1103.81 570.83,1103.61 571.51,1100.12 574.03,1096.89 578.39,1093.92"/>
    </edge>
    <edge id=":riverside_145_3" function="internal">
        <lane id=":riverside_145_3_0" index="0" speed="6.51" length="9.03" shape="579.90,1096.74 577.91,1098.21 576.87,1099.96 576.78,1102.00 577.63,1104.32"/>
    </edge>
    <edge id=":riverside_145_4" function="internal">
        <lane id=":riverside_145_4_0" index="0" speed="8.67" length="16.85" shape="579.90,1096.74 575.02,1098.74 570.94,1099.07 567.65,1097.71 565.17,1094.68"/>
    </edge>
    <edge id=":riverside_145_5" function="internal">
        <lane id=":riverside_145_5_0" index="0" speed="6.51" length="9.03" shape="570.80,1091.64 572.27,1093.64 574.03,1094.68 576.06,1094.77 578.39,1093.92"/>
    </edge>
    <edge id=":riverside_145_6" function="internal">
        <lane id=":riverside_145_6_0" index="0" speed="11.18" length="14.40" shape="570.80,1091.64 577.63,1104.32"/>
        <lane id=":riverside_145_6_1" index="1" speed="11.18" length="14.40" shape="567.98,1093.16 574.82,1105.84"/>
    </edge>
    <edge id=":riverside_146_0" function="internal">
        <lane id=":riverside_146_0_0" index="0" speed="6.51" length="9.03" shape="611.12,1166.45 612.59,1168.44 614.34,1169.48 616.38,1169.57 618.71,1168.72"/>
    </edge>
    <edge id=":twelfth_133_0" function="internal">
        <lane id=":twelfth_133_0_0" index="0" speed="6.08" length="7.74" shape="0.11,309.45 -0.62,307.46 -0.54,305.71 0.35,304.20 2.06,302.94"/>
    </edge>
    <edge id=":twelfth_133_1" function="internal">
        <lane id=":twelfth_133_1_0" index="0" speed="3.90" length="2.58" shape="3.58,305.76 3.01,306.18 2.71,306.68 2.68,307.26 2.93,307.93"/>
    </edge>
    <edge id=":twelfth_135_0" function="internal">
        <lane id=":twelfth_135_0_0" index="0" speed="11.18" length="14.40" shape="82.63,462.58 75.80,449.90"/>
    </edge>
    <edge id=":twelfth_135_1" function="internal">
        <lane id=":twelfth_135_1_0" index="0" speed="8.00" length="10.30" shape="82.63,462.58 81.28,458.93 81.43,455.72 83.07,452.97"/>
    </edge>
    <edge id=":twelfth_135_4" function="internal">
        <lane id=":twelfth_135_4_0" index="0" speed="8.00" length="3.89" shape="83.07,452.97 86.20,450.66"/>
    </edge>
    <edge id=":twelfth_135_2" function="internal">
        <lane id=":twelfth_135_2_0" index="0" speed="8.00" length="14.19" shape="87.72,453.47 84.07,454.82 80.86,454.67 78.11,453.03 75.80,449.90"/>
    </edge>
    <edge id=":twelfth_135_3" function="internal">
        <lane id=":twelfth_135_3_0" index="0" speed="6.51" length="9.03" shape="78.61,448.38 80.08,450.37 81.84,451.42 83.88,451.51 86.20,450.66"/>
    </edge>
    <edge id=":twelfth_138_0" function="internal">
        <lane id=":twelfth_138_0_0" index="0" speed="3.90" length="2.58" shape="195.19,668.11 194.53,668.35 193.94,668.33 193.44,668.03 193.02,667.46"/>
    </edge>

    <edge id="amsterdam_133_134" from="amsterdam_133" to="amsterdam_134" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_133_134_0" index="0" speed="11.18" length="65.56" shape="496.07,46.75 527.18,104.46"/>
        <lane id="amsterdam_133_134_1" index="1" speed="11.18" length="65.56" shape="493.25,48.27 524.36,105.98"/>
    </edge>
    <edge id="amsterdam_134_133" from="amsterdam_134" to="amsterdam_133" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_134_133_0" index="0" speed="11.18" length="65.56" shape="518.73,109.02 487.62,51.31"/>
        <lane id="amsterdam_134_133_1" index="1" speed="11.18" length="65.56" shape="521.55,107.50 490.44,49.79"/>
    </edge>
    <edge id="amsterdam_134_135" from="amsterdam_134" to="amsterdam_135" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_134_135_0" index="0" speed="11.18" length="78.78" shape="532.49,114.32 569.86,183.67"/>
        <lane id="amsterdam_134_135_1" index="1" speed="11.18" length="78.78" shape="529.68,115.84 567.04,185.19"/>
    </edge>
    <edge id="amsterdam_135_134" from="amsterdam_135" to="amsterdam_134" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_135_134_0" index="0" speed="11.18" length="78.78" shape="561.41,188.23 524.04,118.88"/>
        <lane id="amsterdam_135_134_1" index="1" speed="11.18" length="78.78" shape="564.23,186.71 526.86,117.36"/>
    </edge>
    <edge id="amsterdam_135_136" from="amsterdam_135" to="amsterdam_136" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_135_136_0" index="0" speed="11.18" length="65.58" shape="576.69,196.35 607.80,254.08"/>
        <lane id="amsterdam_135_136_1" index="1" speed="11.18" length="65.58" shape="573.87,197.87 604.98,255.60"/>
    </edge>
    <edge id="amsterdam_136_135" from="amsterdam_136" to="amsterdam_135" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_136_135_0" index="0" speed="11.18" length="65.58" shape="599.35,258.64 568.24,200.91"/>
        <lane id="amsterdam_136_135_1" index="1" speed="11.18" length="65.58" shape="602.17,257.12 571.06,199.39"/>
    </edge>
    <edge id="amsterdam_136_138" from="amsterdam_136" to="amsterdam_138" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_136_138_0" index="0" speed="11.18" length="148.75" shape="613.11,263.94 683.67,394.89"/>
        <lane id="amsterdam_136_138_1" index="1" speed="11.18" length="148.75" shape="610.30,265.46 680.85,396.41"/>
    </edge>
    <edge id="amsterdam_138_136" from="amsterdam_138" to="amsterdam_136" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_138_136_0" index="0" speed="11.18" length="148.75" shape="675.22,399.45 604.66,268.50"/>
        <lane id="amsterdam_138_136_1" index="1" speed="11.18" length="148.75" shape="678.04,397.93 607.48,266.98"/>
    </edge>
    <edge id="amsterdam_138_139" from="amsterdam_138" to="amsterdam_139" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_138_139_0" index="0" speed="11.18" length="71.98" shape="688.98,404.75 723.13,468.12"/>
        <lane id="amsterdam_138_139_1" index="1" speed="11.18" length="71.98" shape="686.17,406.27 720.31,469.64"/>
    </edge>
    <edge id="amsterdam_139_138" from="amsterdam_139" to="amsterdam_138" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_139_138_0" index="0" speed="11.18" length="71.98" shape="714.68,472.68 680.53,409.31"/>
        <lane id="amsterdam_139_138_1" index="1" speed="11.18" length="71.98" shape="717.49,471.16 683.35,407.79"/>
    </edge>
    <edge id="amsterdam_139_140" from="amsterdam_139" to="amsterdam_140" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_139_140_0" index="0" speed="11.18" length="60.58" shape="728.44,477.98 757.18,531.30"/>
        <lane id="amsterdam_139_140_1" index="1" speed="11.18" length="60.58" shape="725.62,479.50 754.36,532.82"/>
    </edge>
    <edge id="amsterdam_140_139" from="amsterdam_140" to="amsterdam_139" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_140_139_0" index="0" speed="11.18" length="60.58" shape="748.73,535.86 719.99,482.53"/>
        <lane id="amsterdam_140_139_1" index="1" speed="11.18" length="60.58" shape="751.55,534.34 722.81,481.02"/>
    </edge>
    <edge id="amsterdam_140_141" from="amsterdam_140" to="amsterdam_141" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_140_141_0" index="0" speed="11.18" length="65.58" shape="764.01,543.98 795.11,601.71"/>
        <lane id="amsterdam_140_141_1" index="1" speed="11.18" length="65.58" shape="761.19,545.50 792.29,603.23"/>
    </edge>
    <edge id="amsterdam_141_140" from="amsterdam_141" to="amsterdam_140" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_141_140_0" index="0" speed="11.18" length="65.58" shape="786.66,606.27 755.56,548.53"/>
        <lane id="amsterdam_141_140_1" index="1" speed="11.18" length="65.58" shape="789.48,604.75 758.38,547.02"/>
    </edge>
    <edge id="amsterdam_141_142" from="amsterdam_141" to="amsterdam_142" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_141_142_0" index="0" speed="11.18" length="70.57" shape="801.94,614.39 835.43,676.51"/>
        <lane id="amsterdam_141_142_1" index="1" speed="11.18" length="70.57" shape="799.12,615.91 832.61,678.03"/>
    </edge>
    <edge id="amsterdam_142_141" from="amsterdam_142" to="amsterdam_141" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_142_141_0" index="0" speed="11.18" length="70.57" shape="826.98,681.07 793.49,618.95"/>
        <lane id="amsterdam_142_141_1" index="1" speed="11.18" length="70.57" shape="829.79,679.55 796.31,617.43"/>
    </edge>
    <edge id="amsterdam_142_143" from="amsterdam_142" to="amsterdam_143" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_142_143_0" index="0" speed="11.18" length="66.96" shape="840.74,686.38 872.50,745.33"/>
        <lane id="amsterdam_142_143_1" index="1" speed="11.18" length="66.96" shape="837.93,687.89 869.68,746.85"/>
    </edge>
    <edge id="amsterdam_143_142" from="amsterdam_143" to="amsterdam_142" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_143_142_0" index="0" speed="11.18" length="66.96" shape="864.05,749.88 832.29,690.93"/>
        <lane id="amsterdam_143_142_1" index="1" speed="11.18" length="66.96" shape="866.86,748.37 835.11,689.41"/>
    </edge>
    <edge id="amsterdam_143_144" from="amsterdam_143" to="amsterdam_144" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_143_144_0" index="0" speed="11.18" length="54.15" shape="877.81,755.19 903.51,802.86"/>
        <lane id="amsterdam_143_144_1" index="1" speed="11.18" length="54.15" shape="875.00,756.71 900.69,804.38"/>
    </edge>
    <edge id="amsterdam_144_143" from="amsterdam_144" to="amsterdam_143" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_144_143_0" index="0" speed="11.18" length="54.15" shape="895.06,807.42 869.36,759.75"/>
        <lane id="amsterdam_144_143_1" index="1" speed="11.18" length="54.15" shape="897.87,805.90 872.18,758.23"/>
    </edge>
    <edge id="amsterdam_144_145" from="amsterdam_144" to="amsterdam_145" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_144_145_0" index="0" speed="11.18" length="70.58" shape="915.76,825.60 949.24,887.73"/>
        <lane id="amsterdam_144_145_1" index="1" speed="11.18" length="70.58" shape="912.94,827.12 946.42,889.25"/>
    </edge>
    <edge id="amsterdam_145_144" from="amsterdam_145" to="amsterdam_144" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_145_144_0" index="0" speed="11.18" length="70.58" shape="940.79,892.29 907.31,830.16"/>
        <lane id="amsterdam_145_144_1" index="1" speed="11.18" length="70.58" shape="943.61,890.77 910.13,828.64"/>
    </edge>
    <edge id="amsterdam_145_146" from="amsterdam_145" to="amsterdam_146" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_145_146_0" index="0" speed="11.18" length="70.57" shape="956.07,900.41 989.55,962.53"/>
        <lane id="amsterdam_145_146_1" index="1" speed="11.18" length="70.57" shape="953.25,901.93 986.73,964.05"/>
    </edge>
    <edge id="amsterdam_146_145" from="amsterdam_146" to="amsterdam_145" name="Amsterdam Avenue" priority="3">
        <lane id="amsterdam_146_145_0" index="0" speed="11.18" length="70.57" shape="981.10,967.09 947.62,904.97"/>
        <lane id="amsterdam_146_145_1" index="1" speed="11.18" length="70.57" shape="983.92,965.57 950.44,903.45"/>
    </edge>
    <edge id="broadway_133_134" from="broadway_133" to="broadway_134" name="Broadway" priority="3">
        <lane id="broadway_133_134_0" index="0" speed="11.18" length="65.58" shape="249.66,179.52 280.76,237.25"/>
        <lane id="broadway_133_134_1" index="1" speed="11.18" length="65.58" shape="246.84,181.04 277.94,238.77"/>
    </edge>
    <edge id="broadway_134_133" from="broadway_134" to="broadway_133" name="Broadway" priority="3">
        <lane id="broadway_134_133_0" index="0" speed="11.18" length="65.58" shape="272.31,241.81 241.21,184.08"/>
        <lane id="broadway_134_133_1" index="1" speed="11.18" length="65.58" shape="275.13,240.29 244.03,182.56"/>
    </edge>
    <edge id="broadway_134_135" from="broadway_134" to="broadway_135" name="Broadway" priority="3">
        <lane id="broadway_134_135_0" index="0" speed="11.18" length="78.77" shape="286.07,247.11 323.44,316.45"/>
        <lane id="broadway_134_135_1" index="1" speed="11.18" length="78.77" shape="283.26,248.63 320.62,317.97"/>
    </edge>
    <edge id="broadway_135_134" from="broadway_135" to="broadway_134" name="Broadway" priority="3">
        <lane id="broadway_135_134_0" index="0" speed="11.18" length="78.77" shape="314.99,321.01 277.62,251.67"/>
        <lane id="broadway_135_134_1" index="1" speed="11.18" length="78.77" shape="317.81,319.49 280.44,250.15"/>
    </edge>
    <edge id="broadway_135_136" from="broadway_135" to="broadway_136" name="Broadway" priority="3">
        <lane id="broadway_135_136_0" index="0" speed="11.18" length="65.58" shape="330.27,329.13 361.38,386.86"/>
        <lane id="broadway_135_136_1" index="1" speed="11.18" length="65.58" shape="327.45,330.65 358.56,388.38"/>
    </edge>
    <edge id="broadway_136_135" from="broadway_136" to="broadway_135" name="Broadway" priority="3">
        <lane id="broadway_136_135_0" index="0" speed="11.18" length="65.58" shape="352.93,391.42 321.82,333.69"/>
        <lane id="broadway_136_135_1" index="1" speed="11.18" length="65.58" shape="355.75,389.90 324.64,332.17"/>
    </edge>
    <edge id="broadway_136_137" from="broadway_136" to="broadway_137" name="Broadway" priority="3">
        <lane id="broadway_136_137_0" index="0" speed="11.18" length="57.55" shape="373.54,409.42 400.84,460.08"/>
        <lane id="broadway_136_137_1" index="1" speed="11.18" length="57.55" shape="370.72,410.94 398.02,461.60"/>
    </edge>
    <edge id="broadway_137_136" from="broadway_137" to="broadway_136" name="Broadway" priority="3">
        <lane id="broadway_137_136_0" index="0" speed="11.18" length="57.55" shape="392.39,464.64 365.09,413.98"/>
        <lane id="broadway_137_136_1" index="1" speed="11.18" length="57.55" shape="395.20,463.12 367.90,412.46"/>
    </edge>
    <edge id="broadway_137_138" from="broadway_137" to="broadway_138" name="Broadway" priority="3">
        <lane id="broadway_137_138_0" index="0" speed="11.18" length="65.58" shape="406.15,469.94 437.26,527.67"/>
        <lane id="broadway_137_138_1" index="1" speed="11.18" length="65.58" shape="403.33,471.46 434.44,529.19"/>
    </edge>
    <edge id="broadway_138_137" from="broadway_138" to="broadway_137" name="Broadway" priority="3">
        <lane id="broadway_138_137_0" index="0" speed="11.18" length="65.58" shape="428.81,532.23 397.70,474.50"/>
        <lane id="broadway_138_137_1" index="1" speed="11.18" length="65.58" shape="431.63,530.71 400.52,472.98"/>
    </edge>
    <edge id="broadway_138_139" from="broadway_138" to="broadway_139" name="Broadway" priority="3">
        <lane id="broadway_138_139_0" index="0" speed="11.18" length="68.77" shape="444.09,540.35 476.71,600.89"/>
        <lane id="broadway_138_139_1" index="1" speed="11.18" length="68.77" shape="441.27,541.87 473.89,602.41"/>
    </edge>
    <edge id="broadway_139_138" from="broadway_139" to="broadway_138" name="Broadway" priority="3">
        <lane id="broadway_139_138_0" index="0" speed="11.18" length="68.77" shape="468.26,605.45 435.64,544.91"/>
        <lane id="broadway_139_138_1" index="1" speed="11.18" length="68.77" shape="471.07,603.93 438.46,543.39"/>
    </edge>
    <edge id="broadway_139_140" from="broadway_139" to="broadway_140" name="Broadway" priority="3">
        <lane id="broadway_139_140_0" index="0" speed="11.18" length="60.58" shape="482.02,610.75 510.76,664.08"/>
        <lane id="broadway_139_140_1" index="1" speed="11.18" length="60.58" shape="479.20,612.27 507.94,665.60"/>
    </edge>
    <edge id="broadway_140_139" from="broadway_140" to="broadway_139" name="Broadway" priority="3">
        <lane id="broadway_140_139_0" index="0" speed="11.18" length="60.58" shape="502.31,668.64 473.57,615.31"/>
        <lane id="broadway_140_139_1" index="1" speed="11.18" length="60.58" shape="505.13,667.12 476.39,613.79"/>
    </edge>
    <edge id="broadway_140_141" from="broadway_140" to="broadway_141" name="Broadway" priority="3">
        <lane id="broadway_140_141_0" index="0" speed="11.18" length="71.98" shape="516.07,673.95 550.21,737.31"/>
        <lane id="broadway_140_141_1" index="1" speed="11.18" length="71.98" shape="513.26,675.46 547.39,738.83"/>
    </edge>
    <edge id="broadway_141_140" from="broadway_141" to="broadway_140" name="Broadway" priority="3">
        <lane id="broadway_141_140_0" index="0" speed="11.18" length="71.98" shape="541.76,741.86 507.62,678.50"/>
        <lane id="broadway_141_140_1" index="1" speed="11.18" length="71.98" shape="544.57,740.35 510.44,676.98"/>
    </edge>
    <edge id="broadway_141_142" from="broadway_141" to="broadway_142" name="Broadway" priority="3">
        <lane id="broadway_141_142_0" index="0" speed="11.18" length="70.57" shape="555.52,747.17 589.01,809.29"/>
        <lane id="broadway_141_142_1" index="1" speed="11.18" length="70.57" shape="552.71,748.69 586.19,810.81"/>
    </edge>
    <edge id="broadway_142_141" from="broadway_142" to="broadway_141" name="Broadway" priority="3">
        <lane id="broadway_142_141_0" index="0" speed="11.18" length="70.57" shape="580.56,813.85 547.07,751.73"/>
        <lane id="broadway_142_141_1" index="1" speed="11.18" length="70.57" shape="583.37,812.33 549.89,750.21"/>
    </edge>
    <edge id="broadway_142_143" from="broadway_142" to="broadway_143" name="Broadway" priority="3">
        <lane id="broadway_142_143_0" index="0" speed="11.18" length="66.98" shape="594.32,819.16 626.09,878.12"/>
        <lane id="broadway_142_143_1" index="1" speed="11.18" length="66.98" shape="591.51,820.67 623.27,879.64"/>
    </edge>
    <edge id="broadway_143_142" from="broadway_143" to="broadway_142" name="Broadway" priority="3">
        <lane id="broadway_143_142_0" index="0" speed="11.18" length="66.98" shape="617.64,882.67 585.87,823.71"/>
        <lane id="broadway_143_142_1" index="1" speed="11.18" length="66.98" shape="620.45,881.16 588.69,822.19"/>
    </edge>
    <edge id="broadway_143_144" from="broadway_143" to="broadway_144" name="Broadway" priority="3">
        <lane id="broadway_143_144_0" index="0" speed="11.18" length="65.57" shape="631.40,887.98 662.50,945.70"/>
        <lane id="broadway_143_144_1" index="1" speed="11.18" length="65.57" shape="628.58,889.50 659.68,947.22"/>
    </edge>
    <edge id="broadway_144_143" from="broadway_144" to="broadway_143" name="Broadway" priority="3">
        <lane id="broadway_144_143_0" index="0" speed="11.18" length="65.57" shape="654.05,950.26 622.95,892.54"/>
        <lane id="broadway_144_143_1" index="1" speed="11.18" length="65.57" shape="656.87,948.74 625.77,891.02"/>
    </edge>
    <edge id="broadway_144_145" from="broadway_144" to="broadway_145" name="Broadway" priority="3">
        <lane id="broadway_144_145_0" index="0" speed="11.18" length="73.78" shape="667.81,955.56 702.81,1020.51"/>
        <lane id="broadway_144_145_1" index="1" speed="11.18" length="73.78" shape="665.00,957.08 699.99,1022.03"/>
    </edge>
    <edge id="broadway_145_144" from="broadway_145" to="broadway_144" name="Broadway" priority="3">
        <lane id="broadway_145_144_0" index="0" speed="11.18" length="73.78" shape="694.36,1025.07 659.36,960.12"/>
        <lane id="broadway_145_144_1" index="1" speed="11.18" length="73.78" shape="697.18,1023.55 662.18,958.60"/>
    </edge>
    <edge id="broadway_145_146" from="broadway_145" to="broadway_146" name="Broadway" priority="3">
        <lane id="broadway_145_146_0" index="0" speed="11.18" length="70.57" shape="709.64,1033.19 743.12,1095.31"/>
        <lane id="broadway_145_146_1" index="1" speed="11.18" length="70.57" shape="706.82,1034.71 740.30,1096.83"/>
    </edge>
    <edge id="broadway_146_145" from="broadway_146" to="broadway_145" name="Broadway" priority="3">
        <lane id="broadway_146_145_0" index="0" speed="11.18" length="70.57" shape="734.67,1099.87 701.19,1037.75"/>
        <lane id="broadway_146_145_1" index="1" speed="11.18" length="70.57" shape="737.49,1098.35 704.01,1036.23"/>
    </edge>
    <edge id="convent_133_135" from="convent_133" to="convent_135" name="Convent Avenue" priority="2">
        <lane id="convent_133_135_0" index="0" speed="11.18" length="164.02" shape="570.52,0.84 679.32,123.57"/>
    </edge>
    <edge id="convent_135_133" from="convent_135" to="convent_133" name="Convent Avenue" priority="2">
        <lane id="convent_135_133_0" index="0" speed="11.18" length="164.02" shape="676.93,125.69 568.12,2.96"/>
    </edge>
    <edge id="convent_135_140" from="convent_135" to="convent_140" name="Convent Avenue" priority="2">
        <lane id="convent_135_140_0" index="0" speed="11.18" length="383.67" shape="688.28,136.23 870.28,473.99"/>
    </edge>
    <edge id="convent_140_135" from="convent_140" to="convent_135" name="Convent Avenue" priority="2">
        <lane id="convent_140_135_0" index="0" speed="11.18" length="383.67" shape="867.46,475.51 685.47,137.75"/>
    </edge>
    <edge id="convent_140_141" from="convent_140" to="convent_141" name="Convent Avenue" priority="2">
        <lane id="convent_140_141_0" index="0" speed="11.18" length="65.57" shape="875.59,483.85 906.70,541.57"/>
    </edge>
    <edge id="convent_141_140" from="convent_141" to="convent_140" name="Convent Avenue" priority="2">
        <lane id="convent_141_140_0" index="0" speed="11.18" length="65.57" shape="903.89,543.09 872.78,485.37"/>
    </edge>
    <edge id="convent_141_142" from="convent_141" to="convent_142" name="Convent Avenue" priority="2">
        <lane id="convent_141_142_0" index="0" speed="11.18" length="70.59" shape="913.53,554.25 947.01,616.39"/>
    </edge>
    <edge id="convent_142_141" from="convent_142" to="convent_141" name="Convent Avenue" priority="2">
        <lane id="convent_142_141_0" index="0" speed="11.18" length="70.59" shape="944.20,617.91 910.72,555.77"/>
    </edge>
    <edge id="convent_142_143" from="convent_142" to="convent_143" name="Convent Avenue" priority="2">
        <lane id="convent_142_143_0" index="0" speed="11.18" length="66.97" shape="952.33,626.25 984.10,685.21"/>
    </edge>
    <edge id="convent_143_142" from="convent_143" to="convent_142" name="Convent Avenue" priority="2">
        <lane id="convent_143_142_0" index="0" speed="11.18" length="66.97" shape="981.28,686.73 949.51,627.77"/>
    </edge>
    <edge id="convent_143_144" from="convent_143" to="convent_144" name="Convent Avenue" priority="2">
        <lane id="convent_143_144_0" index="0" speed="11.18" length="68.77" shape="989.41,695.07 1022.03,755.61"/>
    </edge>
    <edge id="convent_144_143" from="convent_144" to="convent_143" name="Convent Avenue" priority="2">
        <lane id="convent_144_143_0" index="0" speed="11.18" length="68.77" shape="1019.21,757.13 986.60,696.59"/>
    </edge>
    <edge id="convent_144_145" from="convent_144" to="convent_145" name="Convent Avenue" priority="2">
        <lane id="convent_144_145_0" index="0" speed="11.18" length="70.58" shape="1027.34,765.47 1060.82,827.60"/>
    </edge>
    <edge id="convent_145_144" from="convent_145" to="convent_144" name="Convent Avenue" priority="2">
        <lane id="convent_145_144_0" index="0" speed="11.18" length="70.58" shape="1058.01,829.12 1024.53,766.99"/>
    </edge>
    <edge id="convent_145_146" from="convent_145" to="convent_146" name="Convent Avenue" priority="2">
        <lane id="convent_145_146_0" index="0" speed="11.18" length="70.58" shape="1067.65,840.28 1101.13,902.41"/>
    </edge>
    <edge id="convent_146_145" from="convent_146" to="convent_145" name="Convent Avenue" priority="2">
        <lane id="convent_146_145_0" index="0" speed="11.18" length="70.58" shape="1098.32,903.93 1064.84,841.80"/>
    </edge>
    <edge id="hamilton_136_138" from="broadway_136" to="hamilton_138" name="Hamilton Place" priority="2">
        <lane id="hamilton_136_138_0" index="0" speed="11.18" length="149.10" shape="377.19,406.33 495.07,497.61"/>
    </edge>
    <edge id="hamilton_139_138" from="hamilton_139" to="hamilton_138" name="Hamilton Place" priority="2">
        <lane id="hamilton_139_138_0" index="0" speed="11.18" length="78.58" shape="563.53,555.22 501.65,506.78"/>
    </edge>
    <edge id="hamilton_140_139" from="hamilton_140" to="hamilton_139" name="Hamilton Place" priority="2">
        <lane id="hamilton_140_139_0" index="0" speed="11.18" length="66.90" shape="624.27,602.57 571.50,561.45"/>
    </edge>
    <edge id="hamilton_141_140" from="hamilton_141" to="hamilton_140" name="Hamilton Place" priority="2">
        <lane id="hamilton_141_140_0" index="0" speed="11.18" length="79.30" shape="696.89,659.39 634.44,610.51"/>
    </edge>
    <edge id="hamilton_142_141" from="hamilton_142" to="hamilton_141" name="Hamilton Place" priority="2">
        <lane id="hamilton_142_141_0" index="0" speed="11.18" length="78.05" shape="766.71,713.20 704.88,665.58"/>
    </edge>
    <edge id="hamilton_143_142" from="hamilton_143" to="hamilton_142" name="Hamilton Place" priority="2">
        <lane id="hamilton_143_142_0" index="0" speed="11.18" length="73.89" shape="835.22,766.53 776.94,721.10"/>
    </edge>
    <edge id="hamilton_144_143" from="amsterdam_144" to="hamilton_143" name="Hamilton Place" priority="2">
        <lane id="hamilton_144_143_0" index="0" speed="11.18" length="61.21" shape="891.41,810.49 843.20,772.76"/>
    </edge>
    <edge id="riverside_135_136" from="riverside_135" to="riverside_136" name="Riverside Drive" priority="3">
        <lane id="riverside_135_136_0" index="0" speed="11.18" length="71.67" shape="130.77,436.98 184.75,484.12"/>
        <lane id="riverside_135_136_1" index="1" speed="11.18" length="71.67" shape="128.67,439.39 182.65,486.53"/>
    </edge>
    <edge id="riverside_136_135" from="riverside_136" to="riverside_135" name="Riverside Drive" priority="3">
        <lane id="riverside_136_135_0" index="0" speed="11.18" length="71.67" shape="178.44,491.35 124.46,444.21"/>
        <lane id="riverside_136_135_1" index="1" speed="11.18" length="71.67" shape="180.55,488.94 126.56,441.80"/>
    </edge>
    <edge id="riverside_136_137" from="riverside_136" to="riverside_137" name="Riverside Drive" priority="3">
        <lane id="riverside_136_137_0" index="0" speed="11.18" length="72.04" shape="190.65,491.51 224.82,554.93"/>
        <lane id="riverside_136_137_1" index="1" speed="11.18" length="72.04" shape="187.83,493.02 222.00,556.45"/>
    </edge>
    <edge id="riverside_137_136" from="riverside_137" to="riverside_136" name="Riverside Drive" priority="3">
        <lane id="riverside_137_136_0" index="0" speed="11.18" length="72.04" shape="216.37,559.48 182.20,496.06"/>
        <lane id="riverside_137_136_1" index="1" speed="11.18" length="72.04" shape="219.18,557.97 185.02,494.54"/>
    </edge>
    <edge id="riverside_137_139" from="riverside_137" to="riverside_139" name="Riverside Drive" priority="3">
        <lane id="riverside_137_139_0" index="0" speed="11.18" length="148.75" shape="230.13,564.79 300.70,695.74"/>
        <lane id="riverside_137_139_1" index="1" speed="11.18" length="148.75" shape="227.31,566.31 297.88,697.26"/>
    </edge>
    <edge id="riverside_139_137" from="riverside_139" to="riverside_137" name="Riverside Drive" priority="3">
        <lane id="riverside_139_137_0" index="0" speed="11.18" length="148.75" shape="292.25,700.30 221.68,569.35"/>
        <lane id="riverside_139_137_1" index="1" speed="11.18" length="148.75" shape="295.06,698.78 224.50,567.83"/>
    </edge>
    <edge id="riverside_139_140" from="riverside_139" to="riverside_140" name="Riverside Drive" priority="3">
        <lane id="riverside_139_140_0" index="0" speed="11.18" length="60.58" shape="306.01,705.60 334.75,758.93"/>
        <lane id="riverside_139_140_1" index="1" speed="11.18" length="60.58" shape="303.19,707.12 331.93,760.44"/>
    </edge>
    <edge id="riverside_140_139" from="riverside_140" to="riverside_139" name="Riverside Drive" priority="3">
        <lane id="riverside_140_139_0" index="0" speed="11.18" length="60.58" shape="326.30,763.48 297.56,710.16"/>
        <lane id="riverside_140_139_1" index="1" speed="11.18" length="60.58" shape="329.12,761.96 300.38,708.64"/>
    </edge>
    <edge id="riverside_140_141" from="riverside_140" to="riverside_141" name="Riverside Drive" priority="3">
        <lane id="riverside_140_141_0" index="0" speed="11.18" length="71.98" shape="340.06,768.78 374.21,832.15"/>
        <lane id="riverside_140_141_1" index="1" speed="11.18" length="71.98" shape="337.25,770.30 371.39,833.67"/>
    </edge>
    <edge id="riverside_141_140" from="riverside_141" to="riverside_140" name="Riverside Drive" priority="3">
        <lane id="riverside_141_140_0" index="0" speed="11.18" length="71.98" shape="365.76,836.71 331.61,773.34"/>
        <lane id="riverside_141_140_1" index="1" speed="11.18" length="71.98" shape="368.57,835.19 334.43,771.82"/>
    </edge>
    <edge id="riverside_141_142" from="riverside_141" to="riverside_142" name="Riverside Drive" priority="3">
        <lane id="riverside_141_142_0" index="0" speed="11.18" length="73.54" shape="381.30,841.35 430.09,896.38"/>
        <lane id="riverside_141_142_1" index="1" speed="11.18" length="73.54" shape="378.91,843.47 427.69,898.50"/>
    </edge>
    <edge id="riverside_142_141" from="riverside_142" to="riverside_141" name="Riverside Drive" priority="3">
        <lane id="riverside_142_141_0" index="0" speed="11.18" length="73.54" shape="422.90,902.75 374.12,847.71"/>
        <lane id="riverside_142_141_1" index="1" speed="11.18" length="73.54" shape="425.30,900.63 376.52,845.59"/>
    </edge>
    <edge id="riverside_142_143" from="riverside_142" to="riverside_143" name="Riverside Drive" priority="3">
        <lane id="riverside_142_143_0" index="0" speed="11.18" length="69.79" shape="437.25,903.26 490.81,948.01"/>
        <lane id="riverside_142_143_1" index="1" speed="11.18" length="69.79" shape="435.20,905.72 488.76,950.47"/>
    </edge>
    <edge id="riverside_143_142" from="riverside_143" to="riverside_142" name="Riverside Drive" priority="3">
        <lane id="riverside_143_142_0" index="0" speed="11.18" length="69.79" shape="484.66,955.38 431.10,910.63"/>
        <lane id="riverside_143_142_1" index="1" speed="11.18" length="69.79" shape="486.71,952.92 433.15,908.17"/>
    </edge>
    <edge id="riverside_143_144" from="riverside_143" to="riverside_144" name="Riverside Drive" priority="3">
        <lane id="riverside_143_144_0" index="0" speed="11.18" length="65.57" shape="499.39,959.11 530.50,1016.84"/>
        <lane id="riverside_143_144_1" index="1" speed="11.18" length="65.57" shape="496.57,960.63 527.68,1018.35"/>
    </edge>
    <edge id="riverside_144_143" from="riverside_144" to="riverside_143" name="Riverside Drive" priority="3">
        <lane id="riverside_144_143_0" index="0" speed="11.18" length="65.57" shape="522.05,1021.39 490.94,963.67"/>
        <lane id="riverside_144_143_1" index="1" speed="11.18" length="65.57" shape="524.87,1019.87 493.76,962.15"/>
    </edge>
    <edge id="riverside_144_145" from="riverside_144" to="riverside_145" name="Riverside Drive" priority="3">
        <lane id="riverside_144_145_0" index="0" speed="11.18" length="73.77" shape="535.81,1026.69 570.80,1091.64"/>
        <lane id="riverside_144_145_1" index="1" speed="11.18" length="73.77" shape="533.00,1028.21 567.98,1093.16"/>
    </edge>
    <edge id="riverside_145_144" from="riverside_145" to="riverside_144" name="Riverside Drive" priority="3">
        <lane id="riverside_145_144_0" index="0" speed="11.18" length="73.77" shape="562.35,1096.20 527.36,1031.25"/>
        <lane id="riverside_145_144_1" index="1" speed="11.18" length="73.77" shape="565.17,1094.68 530.18,1029.73"/>
    </edge>
    <edge id="riverside_145_146" from="riverside_145" to="riverside_146" name="Riverside Drive" priority="3">
        <lane id="riverside_145_146_0" index="0" speed="11.18" length="70.58" shape="577.63,1104.32 611.12,1166.45"/>
        <lane id="riverside_145_146_1" index="1" speed="11.18" length="70.58" shape="574.82,1105.84 608.30,1167.96"/>
    </edge>
    <edge id="riverside_146_145" from="riverside_146" to="riverside_145" name="Riverside Drive" priority="3">
        <lane id="riverside_146_145_0" index="0" speed="11.18" length="70.58" shape="602.67,1171.00 569.18,1108.88"/>
        <lane id="riverside_146_145_1" index="1" speed="11.18" length="70.58" shape="605.49,1169.48 572.00,1107.36"/>
    </edge>
    <edge id="twelfth_133_135" from="twelfth_133" to="twelfth_135" name="12th Avenue" priority="2">
        <lane id="twelfth_133_135_0" index="0" speed="11.18" length="159.55" shape="2.93,307.93 78.61,448.38"/>
    </edge>
    <edge id="twelfth_135_133" from="twelfth_135" to="twelfth_133" name="12th Avenue" priority="2">
        <lane id="twelfth_135_133_0" index="0" speed="11.18" length="159.55" shape="75.80,449.90 0.11,309.45"/>
    </edge>
    <edge id="twelfth_138_135" from="twelfth_138" to="twelfth_135" name="12th Avenue" priority="2">
        <lane id="twelfth_138_135_0" index="0" speed="11.18" length="232.73" shape="193.02,667.46 82.63,462.58"/>
    </edge>
    <edge id="w133_amsterdam_broadway" from="amsterdam_133" to="broadway_133" name="West 133rd Street" priority="1">
        <lane id="w133_amsterdam_broadway_0" index="0" speed="11.18" length="259.10" shape="480.03,49.03 251.93,171.94"/>
    </edge>
    <edge id="w133_amsterdam_convent" from="amsterdam_133" to="convent_133" name="West 133rd Street" priority="1">
        <lane id="w133_amsterdam_convent_0" index="0" speed="11.18" length="77.05" shape="496.83,36.35 564.65,-0.21"/>
    </edge>
    <edge id="w133_broadway_amsterdam" from="broadway_133" to="amsterdam_133" name="West 133rd Street" priority="1">
        <lane id="w133_broadway_amsterdam_0" index="0" speed="11.18" length="259.10" shape="250.42,169.12 478.52,46.21"/>
    </edge>
    <edge id="w133_broadway_twelfth" from="broadway_133" to="twelfth_133" name="West 133rd Street" priority="1">
        <lane id="w133_broadway_twelfth_0" index="0" speed="11.18" length="261.32" shape="233.62,181.80 3.58,305.76"/>
    </edge>
    <edge id="w133_convent_amsterdam" from="convent_133" to="amsterdam_133" name="West 133rd Street" priority="1">
        <lane id="w133_convent_amsterdam_0" index="0" speed="11.18" length="77.05" shape="566.17,2.61 498.34,39.16"/>
    </edge>
    <edge id="w133_twelfth_broadway" from="twelfth_133" to="broadway_133" name="West 133rd Street" priority="1">
        <lane id="w133_twelfth_broadway_0" index="0" speed="11.18" length="261.32" shape="2.06,302.94 232.11,178.98"/>
    </edge>
    <edge id="w134_broadway_amsterdam" from="broadway_134" to="amsterdam_134" name="West 134th Street" priority="1">
        <lane id="w134_broadway_amsterdam_0" index="0" speed="11.18" length="259.12" shape="288.35,239.53 516.46,116.61"/>
    </edge>
    <edge id="w135_amsterdam_broadway" from="amsterdam_135" to="broadway_135" name="West 135th Street" priority="1">
        <lane id="w135_amsterdam_broadway_0" index="0" speed="11.18" length="259.12" shape="560.65,198.63 332.54,321.55"/>
    </edge>
    <edge id="w135_amsterdam_convent" from="amsterdam_135" to="convent_135" name="West 135th Street" priority="1">
        <lane id="w135_amsterdam_convent_0" index="0" speed="11.18" length="111.52" shape="577.45,185.95 675.62,133.06"/>
    </edge>
    <edge id="w135_broadway_amsterdam" from="broadway_135" to="amsterdam_135" name="West 135th Street" priority="1">
        <lane id="w135_broadway_amsterdam_0" index="0" speed="11.18" length="259.12" shape="331.03,318.73 559.14,195.81"/>
    </edge>
    <edge id="w135_broadway_riverside" from="broadway_135" to="riverside_135" name="West 135th Street" priority="1">
        <lane id="w135_broadway_riverside_0" index="0" speed="11.18" length="207.49" shape="314.23,331.41 131.57,429.84"/>
    </edge>
    <edge id="w135_convent_amsterdam" from="convent_135" to="amsterdam_135" name="West 135th Street" priority="1">
        <lane id="w135_convent_amsterdam_0" index="0" speed="11.18" length="111.52" shape="677.14,135.87 578.96,188.77"/>
    </edge>
    <edge id="w135_riverside_broadway" from="riverside_135" to="broadway_135" name="West 135th Street" priority="1">
        <lane id="w135_riverside_broadway_0" index="0" speed="11.18" length="207.49" shape="130.06,427.02 312.72,328.59"/>
    </edge>
    <edge id="w135_riverside_twelfth" from="riverside_135" to="twelfth_135" name="West 135th Street" priority="1">
        <lane id="w135_riverside_twelfth_0" index="0" speed="11.18" length="28.15" shape="112.50,440.12 87.72,453.47"/>
    </edge>
    <edge id="w135_twelfth_riverside" from="twelfth_135" to="riverside_135" name="West 135th Street" priority="1">
        <lane id="w135_twelfth_riverside_0" index="0" speed="11.18" length="28.15" shape="86.20,450.66 110.98,437.30"/>
    </edge>
    <edge id="w136_broadway_amsterdam" from="broadway_136" to="amsterdam_136" name="West 136th Street" priority="1">
        <lane id="w136_broadway_amsterdam_0" index="0" speed="11.18" length="259.12" shape="368.97,389.14 597.08,266.22"/>
    </edge>
    <edge id="w136_riverside_broadway" from="riverside_136" to="broadway_136" name="West 136th Street" priority="1">
        <lane id="w136_riverside_broadway_0" index="0" speed="11.18" length="180.36" shape="191.88,484.56 350.66,399.00"/>
    </edge>
    <edge id="w137_broadway_riverside" from="broadway_137" to="riverside_137" name="West 137th Street" priority="1">
        <lane id="w137_broadway_riverside_0" index="0" speed="11.18" length="179.15" shape="390.11,472.22 232.40,557.21"/>
    </edge>
    <edge id="w138_broadway_hamilton" from="broadway_138" to="hamilton_138" name="West 138th Street" priority="1">
        <lane id="w138_broadway_hamilton_0" index="0" speed="11.18" length="55.87" shape="444.85,529.95 494.03,503.45"/>
    </edge>
    <edge id="w138_broadway_twelfth" from="broadway_138" to="twelfth_138" name="West 138th Street" priority="1">
        <lane id="w138_broadway_twelfth_0" index="0" speed="11.18" length="264.52" shape="428.05,542.63 195.19,668.11"/>
    </edge>
    <edge id="w138_hamilton_amsterdam" from="hamilton_138" to="amsterdam_138" name="West 138th Street" priority="1">
        <lane id="w138_hamilton_amsterdam_0" index="0" speed="11.18" length="193.84" shape="502.31,498.98 672.95,407.03"/>
    </edge>
    <edge id="w138_hamilton_broadway" from="hamilton_138" to="broadway_138" name="West 138th Street" priority="1">
        <lane id="w138_hamilton_broadway_0" index="0" speed="11.18" length="55.87" shape="495.54,506.26 446.36,532.76"/>
    </edge>
    <edge id="w139_amsterdam_hamilton" from="amsterdam_139" to="hamilton_139" name="West 139th Street" priority="1">
        <lane id="w139_amsterdam_hamilton_0" index="0" speed="11.18" length="159.53" shape="712.40,480.26 571.97,555.93"/>
    </edge>
    <edge id="w139_broadway_riverside" from="broadway_139" to="riverside_139" name="West 139th Street" priority="1">
        <lane id="w139_broadway_riverside_0" index="0" speed="11.18" length="179.14" shape="465.98,613.03 308.28,698.01"/>
    </edge>
    <edge id="w139_hamilton_broadway" from="hamilton_139" to="broadway_139" name="West 139th Street" priority="1">
        <lane id="w139_hamilton_broadway_0" index="0" speed="11.18" length="89.46" shape="563.06,560.73 484.29,603.17"/>
    </edge>
    <edge id="w140_broadway_hamilton" from="broadway_140" to="hamilton_140" name="West 140th Street" priority="1">
        <lane id="w140_broadway_hamilton_0" index="0" speed="11.18" length="119.66" shape="518.35,666.36 623.68,609.60"/>
    </edge>
    <edge id="w140_convent_amsterdam" from="convent_140" to="amsterdam_140" name="West 140th Street" priority="1">
        <lane id="w140_convent_amsterdam_0" index="0" speed="11.18" length="112.35" shape="865.19,483.09 766.28,536.39"/>
    </edge>
    <edge id="w140_hamilton_amsterdam" from="hamilton_140" to="amsterdam_140" name="West 140th Street" priority="1">
        <lane id="w140_hamilton_amsterdam_0" index="0" speed="11.18" length="126.56" shape="635.04,603.47 746.46,543.44"/>
    </edge>
    <edge id="w140_riverside_broadway" from="riverside_140" to="broadway_140" name="West 140th Street" priority="1">
        <lane id="w140_riverside_broadway_0" index="0" speed="11.18" length="179.14" shape="342.34,761.20 500.04,676.22"/>
    </edge>
    <edge id="w141_amsterdam_convent" from="amsterdam_141" to="convent_141" name="West 141st Street" priority="1">
        <lane id="w141_amsterdam_convent_0" index="0" speed="11.18" length="112.37" shape="802.70,603.99 901.61,550.68"/>
    </edge>
    <edge id="w141_amsterdam_hamilton" from="amsterdam_141" to="hamilton_141" name="West 141st Street" priority="1">
        <lane id="w141_amsterdam_hamilton_0" index="0" speed="11.18" length="91.53" shape="785.90,616.67 705.32,660.09"/>
    </edge>
    <edge id="w141_broadway_riverside" from="broadway_141" to="riverside_141" name="West 141st Street" priority="1">
        <lane id="w141_broadway_riverside_0" index="0" speed="11.18" length="178.20" shape="539.48,749.45 382.61,833.99"/>
    </edge>
    <edge id="w141_convent_amsterdam" from="convent_141" to="amsterdam_141" name="West 141st Street" priority="1">
        <lane id="w141_convent_amsterdam_0" index="0" speed="11.18" length="112.37" shape="903.13,553.49 804.21,606.80"/>
    </edge>
    <edge id="w141_hamilton_broadway" from="hamilton_141" to="broadway_141" name="West 141st Street" priority="1">
        <lane id="w141_hamilton_broadway_0" index="0" speed="11.18" length="157.47" shape="696.42,664.89 557.79,739.58"/>
    </edge>
    <edge id="w142_amsterdam_convent" from="amsterdam_142" to="convent_142" name="West 142nd Street" priority="1">
        <lane id="w142_amsterdam_convent_0" index="0" speed="11.18" length="112.35" shape="843.02,678.79 941.92,625.50"/>
    </edge>
    <edge id="w142_broadway_hamilton" from="broadway_142" to="hamilton_142" name="West 142nd Street" priority="1">
        <lane id="w142_broadway_hamilton_0" index="0" speed="11.18" length="192.60" shape="596.60,811.57 766.14,720.21"/>
    </edge>
    <edge id="w142_hamilton_amsterdam" from="hamilton_142" to="amsterdam_142" name="West 142nd Street" priority="1">
        <lane id="w142_hamilton_amsterdam_0" index="0" speed="11.18" length="53.59" shape="777.53,714.07 824.71,688.66"/>
    </edge>
    <edge id="w142_riverside_broadway" from="riverside_142" to="broadway_142" name="West 142nd Street" priority="1">
        <lane id="w142_riverside_broadway_0" index="0" speed="11.18" length="159.49" shape="437.88,897.09 578.29,821.43"/>
    </edge>
    <edge id="w143_amsterdam_hamilton" from="amsterdam_143" to="hamilton_143" name="West 143rd Street" priority="1">
        <lane id="w143_amsterdam_hamilton_0" index="0" speed="11.18" length="20.57" shape="861.78,757.48 843.67,767.24"/>
    </edge>
    <edge id="w143_broadway_riverside" from="broadway_143" to="riverside_143" name="West 143rd Street" priority="1">
        <lane id="w143_broadway_riverside_0" index="0" speed="11.18" length="128.66" shape="615.36,890.26 502.10,951.29"/>
    </edge>
    <edge id="w143_convent_amsterdam" from="convent_143" to="amsterdam_143" name="West 143rd Street" priority="1">
        <lane id="w143_convent_amsterdam_0" index="0" speed="11.18" length="112.37" shape="979.01,694.31 880.09,747.61"/>
    </edge>
    <edge id="w143_hamilton_broadway" from="hamilton_143" to="broadway_143" name="West 143rd Street" priority="1">
        <lane id="w143_hamilton_broadway_0" index="0" speed="11.18" length="228.42" shape="834.76,772.05 633.67,880.40"/>
    </edge>
    <edge id="w144_broadway_amsterdam" from="broadway_144" to="amsterdam_144" name="West 144th Street" priority="1">
        <lane id="w144_broadway_amsterdam_0" index="0" speed="11.18" length="259.13" shape="670.09,947.98 898.21,825.06"/>
    </edge>
    <edge id="w144_convent_amsterdam" from="convent_144" to="amsterdam_144" name="West 144th Street" priority="1">
        <lane id="w144_convent_amsterdam_0" index="0" speed="11.18" length="112.35" shape="1016.94,764.71 918.03,818.01"/>
    </edge>
    <edge id="w144_riverside_broadway" from="riverside_144" to="broadway_144" name="West 144th Street" priority="1">
        <lane id="w144_riverside_broadway_0" index="0" speed="11.18" length="129.15" shape="538.09,1019.11 651.78,957.84"/>
    </edge>
    <edge id="w145_amsterdam_broadway" from="amsterdam_145" to="broadway_145" name="West 145th Street" priority="1">
        <lane id="w145_amsterdam_broadway_0" index="0" speed="11.18" length="259.13" shape="940.03,902.69 711.91,1025.61"/>
    </edge>
    <edge id="w145_amsterdam_convent" from="amsterdam_145" to="convent_145" name="West 145th Street" priority="1">
        <lane id="w145_amsterdam_convent_0" index="0" speed="11.18" length="112.35" shape="956.83,890.01 1055.73,836.71"/>
    </edge>
    <edge id="w145_broadway_amsterdam" from="broadway_145" to="amsterdam_145" name="West 145th Street" priority="1">
        <lane id="w145_broadway_amsterdam_0" index="0" speed="11.18" length="259.13" shape="710.40,1022.79 938.52,899.87"/>
    </edge>
    <edge id="w145_broadway_riverside" from="broadway_145" to="riverside_145" name="West 145th Street" priority="1">
        <lane id="w145_broadway_riverside_0" index="0" speed="11.18" length="129.15" shape="693.60,1035.47 579.90,1096.74"/>
    </edge>
    <edge id="w145_convent_amsterdam" from="convent_145" to="amsterdam_145" name="West 145th Street" priority="1">
        <lane id="w145_convent_amsterdam_0" index="0" speed="11.18" length="112.35" shape="1057.25,839.52 958.34,892.82"/>
    </edge>
    <edge id="w145_riverside_broadway" from="riverside_145" to="broadway_145" name="West 145th Street" priority="1">
        <lane id="w145_riverside_broadway_0" index="0" speed="11.18" length="129.15" shape="578.39,1093.92 692.09,1032.65"/>
    </edge>
    <edge id="w146_amsterdam_convent" from="amsterdam_146" to="convent_146" name="West 146th Street" priority="1">
        <lane id="w146_amsterdam_convent_0" index="0" speed="11.18" length="112.35" shape="997.14,964.81 1096.04,911.52"/>
    </edge>
    <edge id="w146_broadway_amsterdam" from="broadway_146" to="amsterdam_146" name="West 146th Street" priority="1">
        <lane id="w146_broadway_amsterdam_0" index="0" speed="11.18" length="259.13" shape="750.71,1097.59 978.83,974.67"/>
    </edge>
    <edge id="w146_riverside_broadway" from="riverside_146" to="broadway_146" name="West 146th Street" priority="1">
        <lane id="w146_riverside_broadway_0" index="0" speed="11.18" length="129.15" shape="618.71,1168.72 732.40,1107.46"/>
    </edge>

    <tlLogic id="amsterdam_133" type="static" programID="0" offset="0">
        <phase duration="27" state="rrGGGg"/>
        <phase duration="3"  state="rrGyyy"/>
        <phase duration="27" state="GGGrrr"/>
        <phase duration="3"  state="yyGrrr"/>
    </tlLogic>
    <tlLogic id="amsterdam_134" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGGrr"/>
        <phase duration="3"  state="yyyyrr"/>
        <phase duration="27" state="rrrrGG"/>
        <phase duration="3"  state="rrrryy"/>
    </tlLogic>
    <tlLogic id="amsterdam_135" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>
    <tlLogic id="amsterdam_136" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGGrr"/>
        <phase duration="3"  state="yyyyrr"/>
        <phase duration="27" state="rrrrGG"/>
        <phase duration="3"  state="rrrryy"/>
    </tlLogic>
    <tlLogic id="amsterdam_138" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGGrr"/>
        <phase duration="3"  state="yyyyrr"/>
        <phase duration="27" state="rrrrGG"/>
        <phase duration="3"  state="rrrryy"/>
    </tlLogic>
    <tlLogic id="amsterdam_139" type="static" programID="0" offset="0">
        <phase duration="52" state="GGGGGg"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="amsterdam_140" type="static" programID="0" offset="0">
        <phase duration="17" state="GGrrGGrr"/>
        <phase duration="3"  state="yyrryyrr"/>
        <phase duration="17" state="rrrrrrGG"/>
        <phase duration="3"  state="rrrrrryy"/>
        <phase duration="17" state="rrGGrrrr"/>
        <phase duration="3"  state="rryyrrrr"/>
    </tlLogic>
    <tlLogic id="amsterdam_141" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGg"/>
        <phase duration="3"  state="yyyyrrrGyyy"/>
        <phase duration="27" state="rrrrGGGGrrr"/>
        <phase duration="3"  state="rrrryyyGrrr"/>
    </tlLogic>
    <tlLogic id="amsterdam_142" type="static" programID="0" offset="0">
        <phase duration="27" state="GGgGGGrrr"/>
        <phase duration="3"  state="yyyyyyrrr"/>
        <phase duration="27" state="rrrrrrGGG"/>
        <phase duration="3"  state="rrrrrryyy"/>
    </tlLogic>
    <tlLogic id="amsterdam_143" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGrrrGGg"/>
        <phase duration="3"  state="yyyrrryyy"/>
        <phase duration="27" state="rrrGGGrrr"/>
        <phase duration="3"  state="rrryyyrrr"/>
    </tlLogic>
    <tlLogic id="amsterdam_144" type="static" programID="0" offset="0">
        <phase duration="17" state="GGGrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="17" state="rrrGGGrrrrrr"/>
        <phase duration="3"  state="rrryyyrrrrrr"/>
        <phase duration="17" state="rrrrrrrrrGGG"/>
        <phase duration="3"  state="rrrrrrrrryyy"/>
    </tlLogic>
    <tlLogic id="amsterdam_145" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>
    <tlLogic id="amsterdam_146" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGr"/>
        <phase duration="3"  state="yGGr"/>
        <phase duration="27" state="rGGG"/>
        <phase duration="3"  state="rGGy"/>
    </tlLogic>
    <tlLogic id="broadway_133" type="static" programID="0" offset="0">
        <phase duration="27" state="rrGGGg"/>
        <phase duration="3"  state="rrGyyy"/>
        <phase duration="27" state="GGGrrr"/>
        <phase duration="3"  state="yyGrrr"/>
    </tlLogic>
    <tlLogic id="broadway_134" type="static" programID="0" offset="0">
        <phase duration="52" state="GGgGGG"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="broadway_135" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>
    <tlLogic id="broadway_136" type="static" programID="0" offset="0">
        <phase duration="27" state="GGggGGGGrrrr"/>
        <phase duration="3"  state="yyyyyyyyrrrr"/>
        <phase duration="27" state="rrrrrrrrGGGG"/>
        <phase duration="3"  state="rrrrrrrryyyy"/>
    </tlLogic>
    <tlLogic id="broadway_137" type="static" programID="0" offset="0">
        <phase duration="52" state="GGGGGg"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="broadway_138" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGg"/>
        <phase duration="3"  state="yyyyrrrGyyy"/>
        <phase duration="27" state="rrrrGGGGrrr"/>
        <phase duration="3"  state="rrrryyyGrrr"/>
    </tlLogic>
    <tlLogic id="broadway_139" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGrrrGGg"/>
        <phase duration="3"  state="yyyrrryyy"/>
        <phase duration="27" state="rrrGGGrrr"/>
        <phase duration="3"  state="rrryyyrrr"/>
    </tlLogic>
    <tlLogic id="broadway_140" type="static" programID="0" offset="0">
        <phase duration="27" state="GGgGGGrrr"/>
        <phase duration="3"  state="yyyyyyrrr"/>
        <phase duration="27" state="rrrrrrGGG"/>
        <phase duration="3"  state="rrrrrryyy"/>
    </tlLogic>
    <tlLogic id="broadway_141" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGrrrGGg"/>
        <phase duration="3"  state="yyyrrryyy"/>
        <phase duration="27" state="rrrGGGrrr"/>
        <phase duration="3"  state="rrryyyrrr"/>
    </tlLogic>
    <tlLogic id="broadway_142" type="static" programID="0" offset="0">
        <phase duration="27" state="GGgGGGrrr"/>
        <phase duration="3"  state="yyyyyyrrr"/>
        <phase duration="27" state="rrrrrrGGG"/>
        <phase duration="3"  state="rrrrrryyy"/>
    </tlLogic>
    <tlLogic id="broadway_143" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGrrrGGg"/>
        <phase duration="3"  state="yyyrrryyy"/>
        <phase duration="27" state="rrrGGGrrr"/>
        <phase duration="3"  state="rrryyyrrr"/>
    </tlLogic>
    <tlLogic id="broadway_144" type="static" programID="0" offset="0">
        <phase duration="27" state="GGgGGGrrr"/>
        <phase duration="3"  state="yyyyyyrrr"/>
        <phase duration="27" state="rrrrrrGGG"/>
        <phase duration="3"  state="rrrrrryyy"/>
    </tlLogic>
    <tlLogic id="broadway_145" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>
    <tlLogic id="broadway_146" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGr"/>
        <phase duration="3"  state="yGGr"/>
        <phase duration="27" state="rGGG"/>
        <phase duration="3"  state="rGGy"/>
    </tlLogic>
    <tlLogic id="convent_135" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrr"/>
        <phase duration="3"  state="Gyyyrr"/>
        <phase duration="27" state="GrrrGG"/>
        <phase duration="3"  state="Grrryy"/>
    </tlLogic>
    <tlLogic id="convent_140" type="static" programID="0" offset="0">
        <phase duration="52" state="GGGg"/>
        <phase duration="3"  state="yyyy"/>
        <phase duration="5"  state="rrrr"/>
    </tlLogic>
    <tlLogic id="convent_141" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrr"/>
        <phase duration="3"  state="Gyyyrr"/>
        <phase duration="27" state="GrrrGG"/>
        <phase duration="3"  state="Grrryy"/>
    </tlLogic>
    <tlLogic id="convent_142" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrr"/>
        <phase duration="3"  state="yyrr"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryy"/>
    </tlLogic>
    <tlLogic id="convent_143" type="static" programID="0" offset="0">
        <phase duration="52" state="GGGg"/>
        <phase duration="3"  state="yyyy"/>
        <phase duration="5"  state="rrrr"/>
    </tlLogic>
    <tlLogic id="convent_144" type="static" programID="0" offset="0">
        <phase duration="52" state="GGGg"/>
        <phase duration="3"  state="yyyy"/>
        <phase duration="5"  state="rrrr"/>
    </tlLogic>
    <tlLogic id="convent_145" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrr"/>
        <phase duration="3"  state="Gyyyrr"/>
        <phase duration="27" state="GrrrGG"/>
        <phase duration="3"  state="Grrryy"/>
    </tlLogic>
    <tlLogic id="hamilton_138" type="static" programID="0" offset="0">
        <phase duration="17" state="GGrrr"/>
        <phase duration="3"  state="yyrrr"/>
        <phase duration="17" state="rrGGr"/>
        <phase duration="3"  state="rryyr"/>
        <phase duration="17" state="GrrrG"/>
        <phase duration="3"  state="Grrry"/>
    </tlLogic>
    <tlLogic id="hamilton_139" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrr"/>
        <phase duration="3"  state="yyrr"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryy"/>
    </tlLogic>
    <tlLogic id="hamilton_140" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrr"/>
        <phase duration="3"  state="yyrr"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryy"/>
    </tlLogic>
    <tlLogic id="hamilton_141" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrr"/>
        <phase duration="3"  state="yyrr"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryy"/>
    </tlLogic>
    <tlLogic id="hamilton_142" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrr"/>
        <phase duration="3"  state="yyrr"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryy"/>
    </tlLogic>
    <tlLogic id="hamilton_143" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrr"/>
        <phase duration="3"  state="yyrr"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryy"/>
    </tlLogic>
    <tlLogic id="riverside_135" type="static" programID="0" offset="0">
        <phase duration="27" state="rrGGGg"/>
        <phase duration="3"  state="rrGyyy"/>
        <phase duration="27" state="GGGrrr"/>
        <phase duration="3"  state="yyGrrr"/>
    </tlLogic>
    <tlLogic id="riverside_136" type="static" programID="0" offset="0">
        <phase duration="52" state="GGgGGG"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="riverside_137" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrrGG"/>
        <phase duration="3"  state="yyrryy"/>
        <phase duration="27" state="rrGGrr"/>
        <phase duration="3"  state="rryyrr"/>
    </tlLogic>
    <tlLogic id="riverside_139" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrrGG"/>
        <phase duration="3"  state="yyrryy"/>
        <phase duration="27" state="rrGGrr"/>
        <phase duration="3"  state="rryyrr"/>
    </tlLogic>
    <tlLogic id="riverside_140" type="static" programID="0" offset="0">
        <phase duration="52" state="GGgGGG"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="riverside_141" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrrGG"/>
        <phase duration="3"  state="yyrryy"/>
        <phase duration="27" state="rrGGrr"/>
        <phase duration="3"  state="rryyrr"/>
    </tlLogic>
    <tlLogic id="riverside_142" type="static" programID="0" offset="0">
        <phase duration="52" state="GGgGGG"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="riverside_143" type="static" programID="0" offset="0">
        <phase duration="27" state="GGrrGG"/>
        <phase duration="3"  state="yyrryy"/>
        <phase duration="27" state="rrGGrr"/>
        <phase duration="3"  state="rryyrr"/>
    </tlLogic>
    <tlLogic id="riverside_144" type="static" programID="0" offset="0">
        <phase duration="52" state="GGgGGG"/>
        <phase duration="3"  state="yyyyyy"/>
        <phase duration="5"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="riverside_145" type="static" programID="0" offset="0">
        <phase duration="27" state="GGgrrGGG"/>
        <phase duration="3"  state="yyyrrGyy"/>
        <phase duration="27" state="rrrGGGrr"/>
        <phase duration="3"  state="rrryyGrr"/>
    </tlLogic>
    <tlLogic id="twelfth_135" type="static" programID="0" offset="0">
        <phase duration="27" state="GgrG"/>
        <phase duration="3"  state="yyrG"/>
        <phase duration="27" state="rrGG"/>
        <phase duration="3"  state="rryG"/>
    </tlLogic>

    <junction id="amsterdam_133" type="traffic_light" x="488.43" y="42.69" incLanes="amsterdam_134_133_0 amsterdam_134_133_1 w133_convent_amsterdam_0 w133_broadway_amsterdam_0" intLanes=":amsterdam_133_0_0 :amsterdam_133_1_0 :amsterdam_133_2_0 :amsterdam_133_3_0 :amsterdam_133_4_0 :amsterdam_133_6_0" shape="486.21,52.06 497.48,45.99 496.82,43.82 496.94,42.88 497.36,42.02 498.08,41.25 499.10,40.57 496.07,34.94 477.76,44.81 480.79,50.44 482.96,49.78 483.91,49.90 484.77,50.32 485.53,51.04">
        <request index="0" response="001000" foes="001000" cont="0"/>
        <request index="1" response="111000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="000000" cont="0"/>
        <request index="3" response="000000" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="001000" foes="001010" cont="1"/>
    </junction>
    <junction id="amsterdam_134" type="traffic_light" x="526.37" y="113.08" incLanes="amsterdam_135_134_0 amsterdam_135_134_1 amsterdam_133_134_0 amsterdam_133_134_1 w134_broadway_amsterdam_0" intLanes=":amsterdam_134_0_0 :amsterdam_134_0_1 :amsterdam_134_2_0 :amsterdam_134_2_1 :amsterdam_134_4_0 :amsterdam_134_5_0" shape="522.63,119.64 533.90,113.57 528.59,103.70 517.32,109.78 517.98,111.95 517.86,112.89 517.44,113.75 516.72,114.52 515.70,115.20 517.21,118.01 519.38,117.35 520.33,117.47 521.19,117.89 521.96,118.61">
        <request index="0" response="000000" foes="110000" cont="0"/>
        <request index="1" response="000000" foes="110000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="100000" cont="0"/>
        <request index="4" response="000011" foes="000011" cont="0"/>
        <request index="5" response="001111" foes="001111" cont="0"/>
    </junction>
    <junction id="amsterdam_135" type="traffic_light" x="569.05" y="192.29" incLanes="amsterdam_136_135_0 amsterdam_136_135_1 w135_convent_amsterdam_0 amsterdam_134_135_0 amsterdam_134_135_1 w135_broadway_amsterdam_0" intLanes=":amsterdam_135_0_0 :amsterdam_135_1_0 :amsterdam_135_1_1 :amsterdam_135_14_0 :amsterdam_135_4_0 :amsterdam_135_5_0 :amsterdam_135_15_0 :amsterdam_135_7_0 :amsterdam_135_8_0 :amsterdam_135_8_1 :amsterdam_135_16_0 :amsterdam_135_11_0 :amsterdam_135_12_0 :amsterdam_135_17_0" shape="566.83,201.66 578.10,195.59 577.44,193.43 577.56,192.48 577.98,191.62 578.70,190.85 579.72,190.17 576.69,184.54 574.52,185.20 573.57,185.08 572.71,184.66 571.95,183.94 571.27,182.92 560.00,188.99 560.66,191.15 560.54,192.10 560.12,192.96 559.40,193.73 558.38,194.41 561.41,200.04 563.58,199.38 564.53,199.50 565.39,199.92 566.15,200.64">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000000000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="00000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="amsterdam_136" type="traffic_light" x="606.99" y="262.70" incLanes="amsterdam_138_136_0 amsterdam_138_136_1 amsterdam_135_136_0 amsterdam_135_136_1 w136_broadway_amsterdam_0" intLanes=":amsterdam_136_0_0 :amsterdam_136_0_1 :amsterdam_136_2_0 :amsterdam_136_2_1 :amsterdam_136_4_0 :amsterdam_136_5_0" shape="603.25,269.26 614.52,263.19 609.21,253.33 597.94,259.40 598.60,261.56 598.48,262.51 598.06,263.37 597.34,264.14 596.32,264.82 597.83,267.63 600.00,266.97 600.95,267.09 601.81,267.51 602.58,268.23">
        <request index="0" response="000000" foes="110000" cont="0"/>
        <request index="1" response="000000" foes="110000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="100000" cont="0"/>
        <request index="4" response="000011" foes="000011" cont="0"/>
        <request index="5" response="001111" foes="001111" cont="0"/>
    </junction>
    <junction id="amsterdam_138" type="traffic_light" x="682.86" y="403.51" incLanes="amsterdam_139_138_0 amsterdam_139_138_1 amsterdam_136_138_0 amsterdam_136_138_1 w138_hamilton_amsterdam_0" intLanes=":amsterdam_138_0_0 :amsterdam_138_0_1 :amsterdam_138_2_0 :amsterdam_138_2_1 :amsterdam_138_4_0 :amsterdam_138_5_0" shape="679.12,410.07 690.39,404.00 685.08,394.14 673.81,400.21 674.47,402.37 674.35,403.32 673.93,404.18 673.21,404.95 672.19,405.63 673.70,408.44 675.87,407.78 676.82,407.90 677.68,408.32 678.45,409.04">
        <request index="0" response="000000" foes="110000" cont="0"/>
        <request index="1" response="000000" foes="110000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="100000" cont="0"/>
        <request index="4" response="000011" foes="000011" cont="0"/>
        <request index="5" response="001111" foes="001111" cont="0"/>
    </junction>
    <junction id="amsterdam_139" type="traffic_light" x="720.80" y="473.92" incLanes="amsterdam_140_139_0 amsterdam_140_139_1 amsterdam_138_139_0 amsterdam_138_139_1" intLanes=":amsterdam_139_0_0 :amsterdam_139_1_0 :amsterdam_139_1_1 :amsterdam_139_3_0 :amsterdam_139_3_1 :amsterdam_139_6_0" shape="718.58,483.29 729.85,477.22 724.54,467.36 713.27,473.43 713.93,475.60 713.81,476.55 713.39,477.41 712.67,478.18 711.64,478.85 713.16,481.67 715.33,481.01 716.28,481.13 717.14,481.55 717.90,482.27">
        <request index="0" response="000000" foes="100000" cont="0"/>
        <request index="1" response="000000" foes="100000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="000000" cont="0"/>
        <request index="4" response="000000" foes="000000" cont="0"/>
        <request index="5" response="000111" foes="000111" cont="1"/>
    </junction>
    <junction id="amsterdam_140" type="traffic_light" x="756.37" y="539.92" incLanes="amsterdam_141_140_0 amsterdam_141_140_1 w140_convent_amsterdam_0 amsterdam_139_140_0 amsterdam_139_140_1 w140_hamilton_amsterdam_0" intLanes=":amsterdam_140_0_0 :amsterdam_140_0_1 :amsterdam_140_2_0 :amsterdam_140_3_0 :amsterdam_140_4_0 :amsterdam_140_4_1 :amsterdam_140_6_0 :amsterdam_140_7_0" shape="754.15,549.29 765.42,543.22 764.76,541.06 764.88,540.11 765.30,539.25 766.02,538.48 767.04,537.80 765.53,534.99 763.19,535.34 762.03,534.82 760.88,533.86 759.73,532.43 758.59,530.54 747.32,536.62 747.98,538.78 747.86,539.73 747.44,540.59 746.72,541.36 745.70,542.04 747.21,544.85 749.55,544.50 750.71,545.01 751.86,545.98 753.01,547.41">
        <request index="0" response="00000000" foes="11001000" cont="0"/>
        <request index="1" response="00000000" foes="11001000" cont="0"/>
        <request index="2" response="00110000" foes="00110000" cont="0"/>
        <request index="3" response="00110011" foes="00110011" cont="0"/>
        <request index="4" response="00000000" foes="10001100" cont="0"/>
        <request index="5" response="00000000" foes="10001100" cont="0"/>
        <request index="6" response="00000011" foes="00000011" cont="0"/>
        <request index="7" response="00110011" foes="00110011" cont="0"/>
    </junction>
    <junction id="amsterdam_141" type="traffic_light" x="794.30" y="610.33" incLanes="amsterdam_142_141_0 amsterdam_142_141_1 w141_convent_amsterdam_0 amsterdam_140_141_0 amsterdam_140_141_1" intLanes=":amsterdam_141_0_0 :amsterdam_141_1_0 :amsterdam_141_1_1 :amsterdam_141_11_0 :amsterdam_141_4_0 :amsterdam_141_5_0 :amsterdam_141_6_0 :amsterdam_141_7_0 :amsterdam_141_8_0 :amsterdam_141_8_1 :amsterdam_141_12_0" shape="792.08,619.71 803.35,613.63 802.69,611.46 802.81,610.52 803.23,609.66 803.95,608.89 804.97,608.21 801.94,602.58 799.77,603.24 798.82,603.12 797.96,602.70 797.20,601.98 796.52,600.95 785.25,607.03 786.20,609.02 786.76,610.76 786.93,612.26 786.72,613.50 786.13,614.51 785.14,615.26 786.66,618.08 788.83,617.42 789.78,617.54 790.64,617.96 791.40,618.68">
        <request index="0"  response="00000000000" foes="10000100000" cont="0"/>
        <request index="1"  response="00000000000" foes="10001100000" cont="0"/>
        <request index="2"  response="00000000000" foes="10001100000" cont="0"/>
        <request index="3"  response="01110000000" foes="01111100000" cont="1"/>
        <request index="4"  response="01100000000" foes="01100000000" cont="0"/>
        <request index="5"  response="11100001111" foes="11100001111" cont="0"/>
        <request index="6"  response="11100001110" foes="11100001110" cont="0"/>
        <request index="7"  response="00000000000" foes="00000001000" cont="0"/>
        <request index="8"  response="00000000000" foes="00001111000" cont="0"/>
        <request index="9"  response="00000000000" foes="00001111000" cont="0"/>
        <request index="10" response="00000000111" foes="00001100111" cont="1"/>
    </junction>
    <junction id="amsterdam_142" type="traffic_light" x="834.62" y="685.13" incLanes="amsterdam_143_142_0 amsterdam_143_142_1 amsterdam_141_142_0 amsterdam_141_142_1 w142_hamilton_amsterdam_0" intLanes=":amsterdam_142_0_0 :amsterdam_142_0_1 :amsterdam_142_9_0 :amsterdam_142_3_0 :amsterdam_142_4_0 :amsterdam_142_4_1 :amsterdam_142_6_0 :amsterdam_142_7_0 :amsterdam_142_8_0" shape="830.88,691.69 842.15,685.62 841.49,683.45 841.61,682.50 842.03,681.64 842.75,680.87 843.78,680.20 842.26,677.38 840.09,678.04 839.14,677.92 838.28,677.50 837.51,676.78 836.84,675.75 825.57,681.83 826.23,684.00 826.11,684.94 825.69,685.80 824.97,686.57 823.95,687.25 825.46,690.06 827.63,689.40 828.58,689.52 829.44,689.94 830.21,690.66">
        <request index="0" response="000000000" foes="111000000" cont="0"/>
        <request index="1" response="000000000" foes="111000000" cont="0"/>
        <request index="2" response="000111000" foes="110111000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000100" cont="0"/>
        <request index="5" response="000000000" foes="110000100" cont="0"/>
        <request index="6" response="000000011" foes="000000011" cont="0"/>
        <request index="7" response="000111111" foes="000111111" cont="0"/>
        <request index="8" response="000110111" foes="000110111" cont="0"/>
    </junction>
    <junction id="amsterdam_143" type="traffic_light" x="870.17" y="751.13" incLanes="amsterdam_144_143_0 amsterdam_144_143_1 w143_convent_amsterdam_0 amsterdam_142_143_0 amsterdam_142_143_1" intLanes=":amsterdam_143_0_0 :amsterdam_143_1_0 :amsterdam_143_1_1 :amsterdam_143_3_0 :amsterdam_143_4_0 :amsterdam_143_5_0 :amsterdam_143_6_0 :amsterdam_143_6_1 :amsterdam_143_9_0" shape="867.95,760.51 879.22,754.43 878.56,752.27 878.68,751.32 879.10,750.46 879.82,749.69 880.84,749.01 879.33,746.20 877.16,746.86 876.21,746.74 875.35,746.32 874.58,745.60 873.91,744.57 862.64,750.64 863.30,752.81 863.18,753.76 862.76,754.62 862.04,755.39 861.02,756.07 862.54,758.88 864.70,758.22 865.65,758.34 866.51,758.76 867.28,759.48">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="000000000" foes="100110000" cont="0"/>
        <request index="2" response="000000000" foes="100110000" cont="0"/>
        <request index="3" response="011000000" foes="011000000" cont="0"/>
        <request index="4" response="111000111" foes="111000111" cont="0"/>
        <request index="5" response="111000110" foes="111000110" cont="0"/>
        <request index="6" response="000000000" foes="000111000" cont="0"/>
        <request index="7" response="000000000" foes="000111000" cont="0"/>
        <request index="8" response="000000111" foes="000110111" cont="1"/>
    </junction>
    <junction id="amsterdam_144" type="traffic_light" x="908.12" y="821.54" incLanes="amsterdam_145_144_0 amsterdam_145_144_1 w144_convent_amsterdam_0 amsterdam_143_144_0 amsterdam_143_144_1 w144_broadway_amsterdam_0" intLanes=":amsterdam_144_0_0 :amsterdam_144_1_0 :amsterdam_144_1_1 :amsterdam_144_3_0 :amsterdam_144_4_0 :amsterdam_144_5_0 :amsterdam_144_6_0 :amsterdam_144_6_1 :amsterdam_144_12_0 :amsterdam_144_9_0 :amsterdam_144_10_0 :amsterdam_144_11_0" shape="905.90,830.91 917.17,824.84 916.51,822.68 916.63,821.73 917.05,820.87 917.77,820.10 918.79,819.42 917.28,816.61 914.34,815.84 912.42,813.93 910.22,811.00 907.71,807.06 904.91,802.10 893.65,808.18 892.39,809.23 890.42,811.75 893.92,814.66 896.48,817.20 898.11,819.37 898.82,821.17 898.60,822.60 897.45,823.66 898.96,826.47 901.30,826.12 902.46,826.63 903.61,827.60 904.76,829.03">
        <request index="0"  response="000000000000" foes="111100010000" cont="0"/>
        <request index="1"  response="000000000000" foes="110100110000" cont="0"/>
        <request index="2"  response="000000000000" foes="110100110000" cont="0"/>
        <request index="3"  response="000011000000" foes="000011000000" cont="0"/>
        <request index="4"  response="011111000111" foes="011111000111" cont="0"/>
        <request index="5"  response="000111000110" foes="000111000110" cont="0"/>
        <request index="6"  response="000000000000" foes="100000111000" cont="0"/>
        <request index="7"  response="000000000000" foes="100000111000" cont="0"/>
        <request index="8"  response="000000000111" foes="011000110111" cont="1"/>
        <request index="9"  response="000100000001" foes="000100010001" cont="0"/>
        <request index="10" response="000100000111" foes="000100010111" cont="0"/>
        <request index="11" response="000011000111" foes="000011000111" cont="0"/>
    </junction>
    <junction id="amsterdam_145" type="traffic_light" x="948.43" y="896.35" incLanes="amsterdam_146_145_0 amsterdam_146_145_1 w145_convent_amsterdam_0 amsterdam_144_145_0 amsterdam_144_145_1 w145_broadway_amsterdam_0" intLanes=":amsterdam_145_0_0 :amsterdam_145_1_0 :amsterdam_145_1_1 :amsterdam_145_14_0 :amsterdam_145_4_0 :amsterdam_145_5_0 :amsterdam_145_15_0 :amsterdam_145_7_0 :amsterdam_145_8_0 :amsterdam_145_8_1 :amsterdam_145_16_0 :amsterdam_145_11_0 :amsterdam_145_12_0 :amsterdam_145_17_0" shape="946.21,905.72 957.48,899.65 956.82,897.48 956.94,896.54 957.36,895.68 958.08,894.91 959.10,894.23 956.07,888.60 953.90,889.26 952.95,889.14 952.09,888.72 951.33,888.00 950.65,886.98 939.38,893.05 940.04,895.21 939.92,896.16 939.50,897.02 938.78,897.79 937.76,898.47 940.79,904.10 942.96,903.44 943.91,903.56 944.77,903.98 945.53,904.70">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000000000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="00000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="amsterdam_146" type="traffic_light" x="988.74" y="971.15" incLanes="amsterdam_145_146_0 amsterdam_145_146_1 w146_broadway_amsterdam_0" intLanes=":amsterdam_146_0_0 :amsterdam_146_1_0 :amsterdam_146_1_1 :amsterdam_146_3_0" shape="997.90,966.22 996.38,963.40 994.21,964.06 993.26,963.94 992.40,963.52 991.64,962.80 990.96,961.78 979.69,967.85 980.35,970.01 980.23,970.96 979.81,971.82 979.09,972.59 978.07,973.27 979.58,976.08">
        <request index="0" response="0000" foes="1000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0001" foes="0001" cont="0"/>
    </junction>
    <junction id="broadway_133" type="traffic_light" x="242.02" y="175.46" incLanes="broadway_134_133_0 broadway_134_133_1 w133_amsterdam_broadway_0 w133_twelfth_broadway_0" intLanes=":broadway_133_0_0 :broadway_133_1_0 :broadway_133_2_0 :broadway_133_3_0 :broadway_133_4_0 :broadway_133_6_0" shape="239.80,184.83 251.07,178.76 250.41,176.60 250.53,175.65 250.95,174.79 251.67,174.02 252.69,173.34 249.66,167.71 231.35,177.58 234.38,183.21 236.55,182.55 237.50,182.67 238.36,183.09 239.12,183.81">
        <request index="0" response="001000" foes="001000" cont="0"/>
        <request index="1" response="111000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="000000" cont="0"/>
        <request index="3" response="000000" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="001000" foes="001010" cont="1"/>
    </junction>
    <junction id="broadway_134" type="traffic_light" x="279.95" y="245.87" incLanes="broadway_135_134_0 broadway_135_134_1 broadway_133_134_0 broadway_133_134_1" intLanes=":broadway_134_0_0 :broadway_134_0_1 :broadway_134_6_0 :broadway_134_3_0 :broadway_134_4_0 :broadway_134_4_1" shape="276.21,252.43 287.48,246.36 286.82,244.19 286.94,243.24 287.36,242.38 288.08,241.61 289.11,240.94 287.59,238.12 285.42,238.78 284.47,238.66 283.61,238.24 282.85,237.52 282.17,236.50 270.90,242.57">
        <request index="0" response="000000" foes="000000" cont="0"/>
        <request index="1" response="000000" foes="000000" cont="0"/>
        <request index="2" response="111000" foes="111000" cont="1"/>
        <request index="3" response="000000" foes="000100" cont="0"/>
        <request index="4" response="000000" foes="000100" cont="0"/>
        <request index="5" response="000000" foes="000100" cont="0"/>
    </junction>
    <junction id="broadway_135" type="traffic_light" x="322.63" y="325.07" incLanes="broadway_136_135_0 broadway_136_135_1 w135_amsterdam_broadway_0 broadway_134_135_0 broadway_134_135_1 w135_riverside_broadway_0" intLanes=":broadway_135_0_0 :broadway_135_1_0 :broadway_135_1_1 :broadway_135_14_0 :broadway_135_4_0 :broadway_135_5_0 :broadway_135_15_0 :broadway_135_7_0 :broadway_135_8_0 :broadway_135_8_1 :broadway_135_16_0 :broadway_135_11_0 :broadway_135_12_0 :broadway_135_17_0" shape="320.41,334.44 331.68,328.37 331.02,326.21 331.14,325.26 331.56,324.40 332.28,323.63 333.30,322.95 330.27,317.32 328.10,317.98 327.15,317.86 326.29,317.44 325.53,316.72 324.85,315.70 313.58,321.77 314.24,323.93 314.12,324.88 313.70,325.74 312.98,326.51 311.96,327.19 314.99,332.82 317.16,332.16 318.11,332.28 318.97,332.70 319.73,333.42">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000000000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="00000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="broadway_136" type="traffic_light" x="360.57" y="395.48" incLanes="broadway_137_136_0 broadway_137_136_1 broadway_135_136_0 broadway_135_136_1 w136_riverside_broadway_0" intLanes=":broadway_136_0_0 :broadway_136_0_1 :broadway_136_12_0 :broadway_136_13_0 :broadway_136_4_0 :broadway_136_5_0 :broadway_136_6_0 :broadway_136_6_1 :broadway_136_8_0 :broadway_136_9_0 :broadway_136_10_0 :broadway_136_11_0" shape="363.68,414.74 374.94,408.66 376.21,407.59 378.17,405.06 373.90,401.53 370.78,398.45 368.80,395.81 367.96,393.61 368.27,391.86 369.73,390.55 368.21,387.73 366.04,388.39 365.09,388.27 364.23,387.85 363.47,387.13 362.79,386.11 351.52,392.18 352.18,394.34 352.06,395.29 351.64,396.15 350.92,396.92 349.90,397.60 351.41,400.41 354.34,401.16 356.24,403.05 358.43,405.94 360.91,409.83">
        <request index="0"  response="000000000000" foes="111100000000" cont="0"/>
        <request index="1"  response="000000000000" foes="111100000000" cont="0"/>
        <request index="2"  response="000011110000" foes="111011110000" cont="1"/>
        <request index="3"  response="000011100000" foes="110011100000" cont="1"/>
        <request index="4"  response="000000000000" foes="001000000100" cont="0"/>
        <request index="5"  response="000000000000" foes="011000001100" cont="0"/>
        <request index="6"  response="000000000000" foes="111000001100" cont="0"/>
        <request index="7"  response="000000000000" foes="111000001100" cont="0"/>
        <request index="8"  response="000000000011" foes="000000000011" cont="0"/>
        <request index="9"  response="000011110111" foes="000011110111" cont="0"/>
        <request index="10" response="000011101111" foes="000011101111" cont="0"/>
        <request index="11" response="000011001111" foes="000011001111" cont="0"/>
    </junction>
    <junction id="broadway_137" type="traffic_light" x="398.51" y="465.88" incLanes="broadway_138_137_0 broadway_138_137_1 broadway_136_137_0 broadway_136_137_1" intLanes=":broadway_137_0_0 :broadway_137_1_0 :broadway_137_1_1 :broadway_137_3_0 :broadway_137_3_1 :broadway_137_6_0" shape="396.29,475.25 407.56,469.18 402.25,459.32 390.98,465.39 391.64,467.56 391.52,468.51 391.10,469.37 390.38,470.14 389.35,470.81 390.87,473.63 393.04,472.97 393.99,473.09 394.85,473.51 395.61,474.23">
        <request index="0" response="000000" foes="100000" cont="0"/>
        <request index="1" response="000000" foes="100000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="000000" cont="0"/>
        <request index="4" response="000000" foes="000000" cont="0"/>
        <request index="5" response="000111" foes="000111" cont="1"/>
    </junction>
    <junction id="broadway_138" type="traffic_light" x="436.45" y="536.29" incLanes="broadway_139_138_0 broadway_139_138_1 w138_hamilton_broadway_0 broadway_137_138_0 broadway_137_138_1" intLanes=":broadway_138_0_0 :broadway_138_1_0 :broadway_138_1_1 :broadway_138_11_0 :broadway_138_4_0 :broadway_138_5_0 :broadway_138_6_0 :broadway_138_7_0 :broadway_138_8_0 :broadway_138_8_1 :broadway_138_12_0" shape="434.23,545.66 445.50,539.59 444.84,537.43 444.96,536.48 445.38,535.62 446.10,534.85 447.12,534.17 444.09,528.54 441.92,529.20 440.97,529.08 440.11,528.66 439.35,527.94 438.67,526.92 427.40,532.99 428.35,534.98 428.91,536.72 429.08,538.22 428.87,539.46 428.28,540.47 427.29,541.22 428.81,544.04 430.98,543.38 431.93,543.50 432.79,543.92 433.55,544.64">
        <request index="0"  response="00000000000" foes="10000100000" cont="0"/>
        <request index="1"  response="00000000000" foes="10001100000" cont="0"/>
        <request index="2"  response="00000000000" foes="10001100000" cont="0"/>
        <request index="3"  response="01110000000" foes="01111100000" cont="1"/>
        <request index="4"  response="01100000000" foes="01100000000" cont="0"/>
        <request index="5"  response="11100001111" foes="11100001111" cont="0"/>
        <request index="6"  response="11100001110" foes="11100001110" cont="0"/>
        <request index="7"  response="00000000000" foes="00000001000" cont="0"/>
        <request index="8"  response="00000000000" foes="00001111000" cont="0"/>
        <request index="9"  response="00000000000" foes="00001111000" cont="0"/>
        <request index="10" response="00000000111" foes="00001100111" cont="1"/>
    </junction>
    <junction id="broadway_139" type="traffic_light" x="474.38" y="606.69" incLanes="broadway_140_139_0 broadway_140_139_1 w139_hamilton_broadway_0 broadway_138_139_0 broadway_138_139_1" intLanes=":broadway_139_0_0 :broadway_139_1_0 :broadway_139_1_1 :broadway_139_3_0 :broadway_139_4_0 :broadway_139_5_0 :broadway_139_6_0 :broadway_139_6_1 :broadway_139_9_0" shape="472.16,616.06 483.43,609.99 482.77,607.83 482.89,606.88 483.31,606.02 484.03,605.25 485.05,604.57 483.54,601.76 481.37,602.42 480.42,602.30 479.56,601.88 478.79,601.16 478.12,600.13 466.85,606.20 467.51,608.37 467.39,609.32 466.97,610.18 466.25,610.95 465.22,611.62 466.74,614.44 468.91,613.78 469.86,613.90 470.72,614.32 471.48,615.04">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="000000000" foes="100110000" cont="0"/>
        <request index="2" response="000000000" foes="100110000" cont="0"/>
        <request index="3" response="011000000" foes="011000000" cont="0"/>
        <request index="4" response="111000111" foes="111000111" cont="0"/>
        <request index="5" response="111000110" foes="111000110" cont="0"/>
        <request index="6" response="000000000" foes="000111000" cont="0"/>
        <request index="7" response="000000000" foes="000111000" cont="0"/>
        <request index="8" response="000000111" foes="000110111" cont="1"/>
    </junction>
    <junction id="broadway_140" type="traffic_light" x="509.95" y="672.70" incLanes="broadway_141_140_0 broadway_141_140_1 broadway_139_140_0 broadway_139_140_1 w140_riverside_broadway_0" intLanes=":broadway_140_0_0 :broadway_140_0_1 :broadway_140_9_0 :broadway_140_3_0 :broadway_140_4_0 :broadway_140_4_1 :broadway_140_6_0 :broadway_140_7_0 :broadway_140_8_0" shape="506.21,679.26 517.48,673.19 516.82,671.02 516.94,670.07 517.36,669.21 518.08,668.44 519.11,667.77 517.59,664.95 515.42,665.61 514.47,665.49 513.61,665.07 512.85,664.35 512.17,663.33 500.90,669.40 501.56,671.56 501.44,672.51 501.02,673.37 500.30,674.14 499.28,674.82 500.79,677.63 502.96,676.97 503.91,677.09 504.77,677.51 505.54,678.23">
        <request index="0" response="000000000" foes="111000000" cont="0"/>
        <request index="1" response="000000000" foes="111000000" cont="0"/>
        <request index="2" response="000111000" foes="110111000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000100" cont="0"/>
        <request index="5" response="000000000" foes="110000100" cont="0"/>
        <request index="6" response="000000011" foes="000000011" cont="0"/>
        <request index="7" response="000111111" foes="000111111" cont="0"/>
        <request index="8" response="000110111" foes="000110111" cont="0"/>
    </junction>
    <junction id="broadway_141" type="traffic_light" x="547.88" y="743.11" incLanes="broadway_142_141_0 broadway_142_141_1 w141_hamilton_broadway_0 broadway_140_141_0 broadway_140_141_1" intLanes=":broadway_141_0_0 :broadway_141_1_0 :broadway_141_1_1 :broadway_141_3_0 :broadway_141_4_0 :broadway_141_5_0 :broadway_141_6_0 :broadway_141_6_1 :broadway_141_9_0" shape="545.66,752.49 556.93,746.41 556.27,744.24 556.39,743.30 556.81,742.44 557.53,741.67 558.55,740.99 557.04,738.18 554.87,738.84 553.92,738.72 553.06,738.30 552.29,737.58 551.62,736.55 540.35,742.62 541.01,744.79 540.89,745.74 540.47,746.60 539.75,747.37 538.72,748.04 540.24,750.86 542.41,750.20 543.36,750.32 544.22,750.74 544.99,751.46">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="000000000" foes="100110000" cont="0"/>
        <request index="2" response="000000000" foes="100110000" cont="0"/>
        <request index="3" response="011000000" foes="011000000" cont="0"/>
        <request index="4" response="111000111" foes="111000111" cont="0"/>
        <request index="5" response="111000110" foes="111000110" cont="0"/>
        <request index="6" response="000000000" foes="000111000" cont="0"/>
        <request index="7" response="000000000" foes="000111000" cont="0"/>
        <request index="8" response="000000111" foes="000110111" cont="1"/>
    </junction>
    <junction id="broadway_142" type="traffic_light" x="588.20" y="817.91" incLanes="broadway_143_142_0 broadway_143_142_1 broadway_141_142_0 broadway_141_142_1 w142_riverside_broadway_0" intLanes=":broadway_142_0_0 :broadway_142_0_1 :broadway_142_9_0 :broadway_142_3_0 :broadway_142_4_0 :broadway_142_4_1 :broadway_142_6_0 :broadway_142_7_0 :broadway_142_8_0" shape="584.46,824.47 595.73,818.40 595.07,816.23 595.19,815.28 595.61,814.42 596.33,813.65 597.36,812.98 595.84,810.16 593.67,810.82 592.72,810.70 591.86,810.28 591.09,809.56 590.42,808.53 579.15,814.61 579.81,816.77 579.69,817.72 579.27,818.58 578.55,819.35 577.53,820.03 579.04,822.84 581.21,822.18 582.16,822.30 583.02,822.72 583.79,823.44">
        <request index="0" response="000000000" foes="111000000" cont="0"/>
        <request index="1" response="000000000" foes="111000000" cont="0"/>
        <request index="2" response="000111000" foes="110111000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000100" cont="0"/>
        <request index="5" response="000000000" foes="110000100" cont="0"/>
        <request index="6" response="000000011" foes="000000011" cont="0"/>
        <request index="7" response="000111111" foes="000111111" cont="0"/>
        <request index="8" response="000110111" foes="000110111" cont="0"/>
    </junction>
    <junction id="broadway_143" type="traffic_light" x="623.76" y="883.92" incLanes="broadway_144_143_0 broadway_144_143_1 w143_hamilton_broadway_0 broadway_142_143_0 broadway_142_143_1" intLanes=":broadway_143_0_0 :broadway_143_1_0 :broadway_143_1_1 :broadway_143_3_0 :broadway_143_4_0 :broadway_143_5_0 :broadway_143_6_0 :broadway_143_6_1 :broadway_143_9_0" shape="621.54,893.29 632.81,887.22 632.15,885.06 632.27,884.11 632.69,883.25 633.41,882.48 634.43,881.80 632.92,878.99 630.75,879.65 629.80,879.53 628.94,879.11 628.17,878.39 627.50,877.36 616.23,883.43 616.89,885.60 616.77,886.55 616.35,887.41 615.63,888.18 614.60,888.85 616.12,891.67 618.29,891.01 619.24,891.13 620.10,891.55 620.86,892.27">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="000000000" foes="100110000" cont="0"/>
        <request index="2" response="000000000" foes="100110000" cont="0"/>
        <request index="3" response="011000000" foes="011000000" cont="0"/>
        <request index="4" response="111000111" foes="111000111" cont="0"/>
        <request index="5" response="111000110" foes="111000110" cont="0"/>
        <request index="6" response="000000000" foes="000111000" cont="0"/>
        <request index="7" response="000000000" foes="000111000" cont="0"/>
        <request index="8" response="000000111" foes="000110111" cont="1"/>
    </junction>
    <junction id="broadway_144" type="traffic_light" x="661.69" y="954.32" incLanes="broadway_145_144_0 broadway_145_144_1 broadway_143_144_0 broadway_143_144_1 w144_riverside_broadway_0" intLanes=":broadway_144_0_0 :broadway_144_0_1 :broadway_144_9_0 :broadway_144_3_0 :broadway_144_4_0 :broadway_144_4_1 :broadway_144_6_0 :broadway_144_7_0 :broadway_144_8_0" shape="657.95,960.88 669.22,954.81 668.56,952.64 668.68,951.69 669.10,950.83 669.82,950.06 670.85,949.39 669.33,946.57 667.16,947.23 666.21,947.11 665.35,946.69 664.59,945.97 663.91,944.95 652.64,951.02 653.30,953.18 653.18,954.13 652.76,954.99 652.04,955.76 651.02,956.44 652.53,959.25 654.70,958.59 655.65,958.71 656.51,959.13 657.28,959.85">
        <request index="0" response="000000000" foes="111000000" cont="0"/>
        <request index="1" response="000000000" foes="111000000" cont="0"/>
        <request index="2" response="000111000" foes="110111000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000100" cont="0"/>
        <request index="5" response="000000000" foes="110000100" cont="0"/>
        <request index="6" response="000000011" foes="000000011" cont="0"/>
        <request index="7" response="000111111" foes="000111111" cont="0"/>
        <request index="8" response="000110111" foes="000110111" cont="0"/>
    </junction>
    <junction id="broadway_145" type="traffic_light" x="702.00" y="1029.13" incLanes="broadway_146_145_0 broadway_146_145_1 w145_amsterdam_broadway_0 broadway_144_145_0 broadway_144_145_1 w145_riverside_broadway_0" intLanes=":broadway_145_0_0 :broadway_145_1_0 :broadway_145_1_1 :broadway_145_14_0 :broadway_145_4_0 :broadway_145_5_0 :broadway_145_15_0 :broadway_145_7_0 :broadway_145_8_0 :broadway_145_8_1 :broadway_145_16_0 :broadway_145_11_0 :broadway_145_12_0 :broadway_145_17_0" shape="699.78,1038.50 711.05,1032.43 710.39,1030.27 710.51,1029.32 710.93,1028.46 711.65,1027.69 712.67,1027.01 709.64,1021.38 707.47,1022.04 706.52,1021.92 705.66,1021.50 704.90,1020.78 704.22,1019.76 692.95,1025.83 693.61,1027.99 693.49,1028.94 693.07,1029.80 692.35,1030.57 691.33,1031.25 694.36,1036.88 696.53,1036.22 697.48,1036.34 698.34,1036.76 699.10,1037.48">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000000000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="00000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="broadway_146" type="traffic_light" x="742.31" y="1103.93" incLanes="broadway_145_146_0 broadway_145_146_1 w146_riverside_broadway_0" intLanes=":broadway_146_0_0 :broadway_146_1_0 :broadway_146_1_1 :broadway_146_3_0" shape="751.47,1099.00 749.95,1096.18 747.78,1096.84 746.83,1096.72 745.97,1096.30 745.21,1095.58 744.53,1094.56 733.26,1100.63 733.92,1102.79 733.80,1103.74 733.38,1104.60 732.66,1105.37 731.64,1106.05 733.15,1108.86">
        <request index="0" response="0000" foes="1000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0001" foes="0001" cont="0"/>
    </junction>
    <junction id="convent_133" type="priority" x="567.64" y="0.00" incLanes="convent_135_133_0 w133_amsterdam_convent_0" intLanes=":convent_133_0_0 :convent_133_1_0" shape="566.93,4.02 571.72,-0.23 569.35,-2.07 568.08,-2.47 566.74,-2.53 565.35,-2.24 563.89,-1.61">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="convent_135" type="traffic_light" x="683.46" y="130.65" incLanes="convent_140_135_0 convent_133_135_0 w135_amsterdam_convent_0" intLanes=":convent_135_0_0 :convent_135_1_0 :convent_135_2_0 :convent_135_6_0 :convent_135_4_0 :convent_135_5_0" shape="684.06,138.51 689.69,135.47 688.07,132.50 686.81,130.32 685.67,128.60 684.40,126.96 682.77,125.05 680.52,122.51 675.73,126.76 676.81,128.63 676.84,129.48 676.53,130.26 675.87,130.98 674.86,131.65 677.90,137.28 680.48,136.40 681.57,136.44 682.53,136.80 683.36,137.49">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000011" foes="100011" cont="1"/>
        <request index="4" response="000010" foes="000010" cont="0"/>
        <request index="5" response="001110" foes="001110" cont="0"/>
    </junction>
    <junction id="convent_140" type="traffic_light" x="870.77" y="478.27" incLanes="convent_141_140_0 convent_135_140_0" intLanes=":convent_140_0_0 :convent_140_1_0 :convent_140_2_0 :convent_140_4_0" shape="871.37,486.13 877.00,483.09 871.69,473.23 866.06,476.27 866.72,478.43 866.60,479.38 866.18,480.24 865.46,481.01 864.43,481.69 865.95,484.50 868.12,483.84 869.07,483.96 869.92,484.38 870.69,485.10">
        <request index="0" response="0000" foes="1000" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="1"/>
    </junction>
    <junction id="convent_141" type="traffic_light" x="908.71" y="548.67" incLanes="convent_142_141_0 convent_140_141_0 w141_amsterdam_convent_0" intLanes=":convent_141_0_0 :convent_141_1_0 :convent_141_2_0 :convent_141_6_0 :convent_141_4_0 :convent_141_5_0" shape="909.31,556.53 914.94,553.49 908.11,540.81 902.48,543.85 903.14,546.02 903.02,546.97 902.60,547.82 901.88,548.59 900.85,549.27 903.89,554.90 906.06,554.24 907.00,554.36 907.86,554.78 908.63,555.50">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000011" foes="100011" cont="1"/>
        <request index="4" response="000010" foes="000010" cont="0"/>
        <request index="5" response="001110" foes="001110" cont="0"/>
    </junction>
    <junction id="convent_142" type="traffic_light" x="949.02" y="623.49" incLanes="convent_143_142_0 convent_141_142_0 w142_amsterdam_convent_0" intLanes=":convent_142_0_0 :convent_142_1_0 :convent_142_2_0 :convent_142_3_0" shape="948.10,628.53 953.73,625.49 948.42,615.63 942.79,618.67 943.45,620.84 943.33,621.78 942.91,622.64 942.19,623.41 941.16,624.09 942.68,626.91 944.85,626.24 945.80,626.36 946.66,626.78 947.42,627.51">
        <request index="0" response="0000" foes="1100" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0001" foes="0001" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="0"/>
    </junction>
    <junction id="convent_143" type="traffic_light" x="984.59" y="689.49" incLanes="convent_144_143_0 convent_142_143_0" intLanes=":convent_143_0_0 :convent_143_1_0 :convent_143_2_0 :convent_143_4_0" shape="985.19,697.35 990.82,694.31 985.51,684.45 979.88,687.49 980.54,689.65 980.42,690.60 980.00,691.46 979.27,692.23 978.25,692.90 979.77,695.72 981.94,695.06 982.88,695.18 983.74,695.60 984.51,696.32">
        <request index="0" response="0000" foes="1000" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="1"/>
    </junction>
    <junction id="convent_144" type="traffic_light" x="1022.52" y="759.89" incLanes="convent_145_144_0 convent_143_144_0" intLanes=":convent_144_0_0 :convent_144_1_0 :convent_144_2_0 :convent_144_4_0" shape="1023.12,767.75 1028.75,764.71 1023.44,754.85 1017.81,757.89 1018.47,760.05 1018.35,761.00 1017.93,761.86 1017.20,762.63 1016.18,763.31 1017.70,766.12 1019.87,765.46 1020.81,765.58 1021.67,766.00 1022.44,766.72">
        <request index="0" response="0000" foes="1000" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="1"/>
    </junction>
    <junction id="convent_145" type="traffic_light" x="1062.83" y="834.70" incLanes="convent_146_145_0 convent_144_145_0 w145_amsterdam_convent_0" intLanes=":convent_145_0_0 :convent_145_1_0 :convent_145_2_0 :convent_145_6_0 :convent_145_4_0 :convent_145_5_0" shape="1063.43,842.56 1069.06,839.52 1062.23,826.84 1056.60,829.88 1057.26,832.05 1057.14,833.00 1056.72,833.85 1056.00,834.62 1054.97,835.30 1058.01,840.93 1060.18,840.27 1061.12,840.39 1061.98,840.81 1062.75,841.53">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000011" foes="100011" cont="1"/>
        <request index="4" response="000010" foes="000010" cont="0"/>
        <request index="5" response="001110" foes="001110" cont="0"/>
    </junction>
    <junction id="convent_146" type="priority" x="1103.14" y="909.51" incLanes="convent_145_146_0 w146_amsterdam_convent_0" intLanes=":convent_146_0_0" shape="1102.54,901.65 1096.91,904.69 1097.57,906.86 1097.45,907.80 1097.03,908.66 1096.31,909.43 1095.28,910.11 1096.80,912.93 1099.50,911.24 1101.51,909.48 1102.81,907.64 1103.42,905.72 1103.33,903.73">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>
    <junction id="hamilton_138" type="traffic_light" x="498.93" y="502.62" incLanes="hamilton_139_138_0 hamilton_136_138_0 w138_broadway_hamilton_0" intLanes=":hamilton_138_0_0 :hamilton_138_1_0 :hamilton_138_2_0 :hamilton_138_3_0 :hamilton_138_4_0" shape="500.67,508.04 502.64,505.52 501.04,503.66 500.89,502.79 501.18,501.95 501.90,501.15 503.07,500.39 501.55,497.57 499.91,497.99 499.02,497.89 498.08,497.58 497.09,497.07 496.05,496.34 494.09,498.87 494.92,499.94 494.92,500.47 494.65,500.99 494.09,501.52 493.27,502.04 496.30,507.67 497.81,507.16 498.54,507.14 499.27,507.28 499.97,507.58">
        <request index="0" response="00000" foes="01000" cont="0"/>
        <request index="1" response="00100" foes="10100" cont="0"/>
        <request index="2" response="00000" foes="10010" cont="0"/>
        <request index="3" response="00001" foes="10001" cont="0"/>
        <request index="4" response="01110" foes="01110" cont="0"/>
    </junction>
    <junction id="hamilton_139" type="traffic_light" x="567.67" y="556.43" incLanes="hamilton_140_139_0 w139_amsterdam_hamilton_0" intLanes=":hamilton_139_0_0 :hamilton_139_1_0 :hamilton_139_2_0 :hamilton_139_3_0" shape="570.52,562.71 572.49,560.18 571.60,559.15 571.52,558.67 571.68,558.21 572.08,557.76 572.73,557.34 571.21,554.52 568.89,555.31 567.76,555.34 566.66,555.12 565.58,554.66 564.51,553.96 562.54,556.48 563.43,557.51 563.51,557.99 563.35,558.46 562.94,558.90 562.30,559.32 563.82,562.14 566.13,561.36 567.26,561.33 568.37,561.55 569.45,562.01">
        <request index="0" response="0000" foes="0100" cont="0"/>
        <request index="1" response="0000" foes="1100" cont="0"/>
        <request index="2" response="0011" foes="0011" cont="0"/>
        <request index="3" response="0010" foes="0010" cont="0"/>
    </junction>
    <junction id="hamilton_140" type="traffic_light" x="632.28" y="606.78" incLanes="hamilton_141_140_0 w140_broadway_hamilton_0" intLanes=":hamilton_140_0_0 :hamilton_140_1_0 :hamilton_140_2_0 :hamilton_140_3_0" shape="633.46,611.77 635.43,609.25 634.07,607.67 633.95,606.92 634.20,606.21 634.81,605.53 635.80,604.88 634.28,602.07 631.16,603.12 629.65,603.16 628.16,602.87 626.69,602.25 625.26,601.31 623.29,603.83 624.65,605.41 624.78,606.15 624.53,606.86 623.91,607.54 622.92,608.19 624.44,611.00 627.56,609.95 629.08,609.91 630.57,610.20 632.03,610.82">
        <request index="0" response="0000" foes="1100" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0001" foes="0001" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="0"/>
    </junction>
    <junction id="hamilton_141" type="traffic_light" x="701.02" y="660.59" incLanes="hamilton_142_141_0 w141_amsterdam_hamilton_0" intLanes=":hamilton_141_0_0 :hamilton_141_1_0 :hamilton_141_2_0 :hamilton_141_3_0" shape="703.90,666.85 705.85,664.31 704.96,663.30 704.88,662.82 705.04,662.36 705.44,661.92 706.08,661.50 704.56,658.68 702.25,659.47 701.12,659.50 700.02,659.28 698.93,658.83 697.88,658.13 695.90,660.65 696.78,661.67 696.86,662.15 696.70,662.62 696.30,663.06 695.66,663.48 697.18,666.29 699.50,665.51 700.63,665.48 701.74,665.69 702.83,666.15">
        <request index="0" response="0000" foes="0100" cont="0"/>
        <request index="1" response="0000" foes="1100" cont="0"/>
        <request index="2" response="0011" foes="0011" cont="0"/>
        <request index="3" response="0010" foes="0010" cont="0"/>
    </junction>
    <junction id="hamilton_142" type="traffic_light" x="774.77" y="717.38" incLanes="hamilton_143_142_0 w142_broadway_hamilton_0" intLanes=":hamilton_142_0_0 :hamilton_142_1_0 :hamilton_142_2_0 :hamilton_142_3_0" shape="775.96,722.36 777.92,719.84 776.56,718.26 776.44,717.52 776.69,716.81 777.30,716.13 778.29,715.48 776.77,712.67 773.64,713.73 772.11,713.77 770.61,713.48 769.14,712.87 767.69,711.93 765.74,714.46 767.11,716.03 767.23,716.77 766.99,717.48 766.37,718.15 765.39,718.80 766.90,721.62 770.04,720.55 771.56,720.51 773.06,720.80 774.52,721.42">
        <request index="0" response="0000" foes="1100" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0001" foes="0001" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="0"/>
    </junction>
    <junction id="hamilton_143" type="traffic_light" x="839.38" y="767.74" incLanes="hamilton_144_143_0 w143_amsterdam_hamilton_0" intLanes=":hamilton_143_0_0 :hamilton_143_1_0 :hamilton_143_2_0 :hamilton_143_3_0" shape="842.22,774.02 844.19,771.50 843.30,770.47 843.22,769.98 843.38,769.52 843.79,769.07 844.43,768.65 842.91,765.83 840.60,766.62 839.47,766.65 838.36,766.43 837.27,765.97 836.21,765.27 834.24,767.79 835.13,768.82 835.21,769.31 835.05,769.77 834.65,770.22 834.00,770.64 835.52,773.46 837.83,772.67 838.96,772.65 840.07,772.86 841.15,773.32">
        <request index="0" response="0000" foes="0100" cont="0"/>
        <request index="1" response="0000" foes="1100" cont="0"/>
        <request index="2" response="0011" foes="0011" cont="0"/>
        <request index="3" response="0010" foes="0010" cont="0"/>
    </junction>
    <junction id="riverside_135" type="traffic_light" x="120.22" y="434.14" incLanes="riverside_136_135_0 riverside_136_135_1 w135_broadway_riverside_0 w135_twelfth_riverside_0" intLanes=":riverside_135_0_0 :riverside_135_1_0 :riverside_135_2_0 :riverside_135_3_0 :riverside_135_4_0 :riverside_135_6_0" shape="123.41,445.42 131.82,435.78 130.54,434.10 130.45,433.33 130.71,432.59 131.34,431.90 132.33,431.25 129.30,425.61 110.22,435.89 113.26,441.53 115.95,441.12 117.55,441.55 119.33,442.41 121.28,443.70">
        <request index="0" response="001000" foes="001000" cont="0"/>
        <request index="1" response="111000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="000000" cont="0"/>
        <request index="3" response="000000" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="001000" foes="001010" cont="1"/>
    </junction>
    <junction id="riverside_136" type="traffic_light" x="184.56" y="490.32" incLanes="riverside_137_136_0 riverside_137_136_1 riverside_135_136_0 riverside_135_136_1" intLanes=":riverside_136_0_0 :riverside_136_0_1 :riverside_136_6_0 :riverside_136_3_0 :riverside_136_4_0 :riverside_136_4_1" shape="180.79,496.82 192.06,490.75 191.29,488.68 191.27,487.82 191.49,487.08 191.94,486.47 192.63,485.97 191.12,483.15 189.14,483.87 188.23,483.93 187.37,483.79 186.56,483.45 185.81,482.91 177.39,492.55 178.90,493.92 179.37,494.46 179.79,495.04 180.23,495.79">
        <request index="0" response="000000" foes="000000" cont="0"/>
        <request index="1" response="000000" foes="000000" cont="0"/>
        <request index="2" response="111000" foes="111000" cont="1"/>
        <request index="3" response="000000" foes="000100" cont="0"/>
        <request index="4" response="000000" foes="000100" cont="0"/>
        <request index="5" response="000000" foes="000100" cont="0"/>
    </junction>
    <junction id="riverside_137" type="traffic_light" x="222.49" y="560.73" incLanes="riverside_139_137_0 riverside_139_137_1 w137_broadway_riverside_0 riverside_136_137_0 riverside_136_137_1" intLanes=":riverside_137_0_0 :riverside_137_0_1 :riverside_137_2_0 :riverside_137_3_0 :riverside_137_4_0 :riverside_137_4_1" shape="220.27,570.10 231.54,564.03 230.88,561.87 231.00,560.92 231.42,560.06 232.14,559.29 233.16,558.61 231.65,555.80 229.48,556.46 228.53,556.34 227.67,555.92 226.90,555.20 226.23,554.17 214.96,560.24">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="001000" cont="0"/>
        <request index="2" response="110000" foes="110000" cont="0"/>
        <request index="3" response="110011" foes="110011" cont="0"/>
        <request index="4" response="000000" foes="001100" cont="0"/>
        <request index="5" response="000000" foes="001100" cont="0"/>
    </junction>
    <junction id="riverside_139" type="traffic_light" x="298.37" y="701.54" incLanes="riverside_140_139_0 riverside_140_139_1 w139_broadway_riverside_0 riverside_137_139_0 riverside_137_139_1" intLanes=":riverside_139_0_0 :riverside_139_0_1 :riverside_139_2_0 :riverside_139_3_0 :riverside_139_4_0 :riverside_139_4_1" shape="296.15,710.91 307.42,704.84 306.76,702.67 306.88,701.73 307.30,700.87 308.02,700.10 309.04,699.42 307.53,696.61 305.36,697.27 304.41,697.15 303.55,696.73 302.78,696.01 302.11,694.98 290.84,701.05">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="001000" cont="0"/>
        <request index="2" response="110000" foes="110000" cont="0"/>
        <request index="3" response="110011" foes="110011" cont="0"/>
        <request index="4" response="000000" foes="001100" cont="0"/>
        <request index="5" response="000000" foes="001100" cont="0"/>
    </junction>
    <junction id="riverside_140" type="traffic_light" x="333.94" y="767.54" incLanes="riverside_141_140_0 riverside_141_140_1 riverside_139_140_0 riverside_139_140_1" intLanes=":riverside_140_0_0 :riverside_140_0_1 :riverside_140_6_0 :riverside_140_3_0 :riverside_140_4_0 :riverside_140_4_1" shape="330.20,774.10 341.47,768.03 340.81,765.86 340.93,764.91 341.35,764.05 342.07,763.28 343.10,762.61 341.58,759.79 339.41,760.45 338.46,760.33 337.60,759.91 336.84,759.19 336.16,758.17 324.89,764.24">
        <request index="0" response="000000" foes="000000" cont="0"/>
        <request index="1" response="000000" foes="000000" cont="0"/>
        <request index="2" response="111000" foes="111000" cont="1"/>
        <request index="3" response="000000" foes="000100" cont="0"/>
        <request index="4" response="000000" foes="000100" cont="0"/>
        <request index="5" response="000000" foes="000100" cont="0"/>
    </junction>
    <junction id="riverside_141" type="traffic_light" x="371.88" y="837.95" incLanes="riverside_142_141_0 riverside_142_141_1 w141_broadway_riverside_0 riverside_140_141_0 riverside_140_141_1" intLanes=":riverside_141_0_0 :riverside_141_0_1 :riverside_141_2_0 :riverside_141_3_0 :riverside_141_4_0 :riverside_141_4_1" shape="372.92,848.78 382.50,840.28 381.42,838.41 381.39,837.57 381.71,836.78 382.37,836.06 383.37,835.39 381.85,832.58 379.23,833.48 378.12,833.45 377.15,833.09 376.32,832.40 375.62,831.39 364.35,837.46 365.83,840.10 367.02,841.99 368.13,843.47 369.36,844.87 370.89,846.53">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="001000" cont="0"/>
        <request index="2" response="110000" foes="110000" cont="0"/>
        <request index="3" response="110011" foes="110011" cont="0"/>
        <request index="4" response="000000" foes="001100" cont="0"/>
        <request index="5" response="000000" foes="001100" cont="0"/>
    </junction>
    <junction id="riverside_142" type="traffic_light" x="429.78" y="903.27" incLanes="riverside_143_142_0 riverside_143_142_1 riverside_141_142_0 riverside_141_142_1" intLanes=":riverside_142_0_0 :riverside_142_0_1 :riverside_142_6_0 :riverside_142_3_0 :riverside_142_4_0 :riverside_142_4_1" shape="430.07,911.85 438.28,902.03 437.24,900.74 437.15,900.13 437.36,899.56 437.85,899.01 438.64,898.50 437.12,895.68 434.81,896.53 433.80,896.60 432.87,896.41 432.03,895.99 431.29,895.32 421.71,903.81 423.35,905.66 424.60,907.00 425.66,908.07 426.78,909.08 428.17,910.27">
        <request index="0" response="000000" foes="000000" cont="0"/>
        <request index="1" response="000000" foes="000000" cont="0"/>
        <request index="2" response="111000" foes="111000" cont="1"/>
        <request index="3" response="000000" foes="000100" cont="0"/>
        <request index="4" response="000000" foes="000100" cont="0"/>
        <request index="5" response="000000" foes="000100" cont="0"/>
    </junction>
    <junction id="riverside_143" type="traffic_light" x="491.75" y="955.05" incLanes="riverside_144_143_0 riverside_144_143_1 w143_broadway_riverside_0 riverside_142_143_0 riverside_142_143_1" intLanes=":riverside_143_0_0 :riverside_143_0_1 :riverside_143_2_0 :riverside_143_3_0 :riverside_143_4_0 :riverside_143_4_1" shape="489.53,964.42 500.80,958.35 500.19,956.16 500.37,955.18 500.87,954.28 501.70,953.45 502.86,952.70 501.34,949.88 498.72,950.38 497.20,950.06 495.55,949.35 493.76,948.26 491.84,946.78 483.63,956.61 485.21,957.98 486.32,959.07 487.12,960.08 487.80,961.18 488.55,962.57">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="001000" cont="0"/>
        <request index="2" response="110000" foes="110000" cont="0"/>
        <request index="3" response="110011" foes="110011" cont="0"/>
        <request index="4" response="000000" foes="001100" cont="0"/>
        <request index="5" response="000000" foes="001100" cont="0"/>
    </junction>
    <junction id="riverside_144" type="traffic_light" x="529.69" y="1025.45" incLanes="riverside_145_144_0 riverside_145_144_1 riverside_143_144_0 riverside_143_144_1" intLanes=":riverside_144_0_0 :riverside_144_0_1 :riverside_144_6_0 :riverside_144_3_0 :riverside_144_4_0 :riverside_144_4_1" shape="525.95,1032.01 537.22,1025.94 536.56,1023.77 536.68,1022.82 537.10,1021.96 537.82,1021.19 538.85,1020.52 537.33,1017.70 535.16,1018.36 534.21,1018.24 533.35,1017.82 532.59,1017.10 531.91,1016.08 520.64,1022.15">
        <request index="0" response="000000" foes="000000" cont="0"/>
        <request index="1" response="000000" foes="000000" cont="0"/>
        <request index="2" response="111000" foes="111000" cont="1"/>
        <request index="3" response="000000" foes="000100" cont="0"/>
        <request index="4" response="000000" foes="000100" cont="0"/>
        <request index="5" response="000000" foes="000100" cont="0"/>
    </junction>
    <junction id="riverside_145" type="traffic_light" x="569.99" y="1100.26" incLanes="riverside_146_145_0 riverside_146_145_1 w145_broadway_riverside_0 riverside_144_145_0 riverside_144_145_1" intLanes=":riverside_145_0_0 :riverside_145_0_1 :riverside_145_8_0 :riverside_145_3_0 :riverside_145_4_0 :riverside_145_5_0 :riverside_145_6_0 :riverside_145_6_1" shape="567.77,1109.64 579.04,1103.56 578.38,1101.40 578.50,1100.45 578.92,1099.59 579.64,1098.82 580.66,1098.14 577.63,1092.51 575.46,1093.17 574.51,1093.05 573.65,1092.63 572.89,1091.91 572.21,1090.89 560.94,1096.96">
        <request index="0" response="00000000" foes="00010000" cont="0"/>
        <request index="1" response="00000000" foes="00010000" cont="0"/>
        <request index="2" response="11100000" foes="11110000" cont="1"/>
        <request index="3" response="11000000" foes="11000000" cont="0"/>
        <request index="4" response="11000111" foes="11000111" cont="0"/>
        <request index="5" response="00000000" foes="00000100" cont="0"/>
        <request index="6" response="00000000" foes="00011100" cont="0"/>
        <request index="7" response="00000000" foes="00011100" cont="0"/>
    </junction>
    <junction id="riverside_146" type="priority" x="610.31" y="1175.06" incLanes="riverside_145_146_0 riverside_145_146_1" intLanes=":riverside_146_0_0" shape="619.46,1170.13 617.95,1167.31 615.78,1167.97 614.83,1167.85 613.97,1167.43 613.21,1166.71 612.53,1165.69 601.26,1171.76 602.72,1173.47 604.80,1174.39 607.52,1174.52 610.87,1173.85 614.85,1172.39">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>
    <junction id="twelfth_133" type="priority" x="0.00" y="305.87" incLanes="twelfth_135_133_0 w133_broadway_twelfth_0" intLanes=":twelfth_133_0_0 :twelfth_133_1_0" shape="-1.30,310.21 4.34,307.17 1.30,301.53 -1.49,303.85 -2.17,305.22 -2.36,306.74 -2.07,308.40">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="twelfth_135" type="traffic_light" x="80.62" y="455.48" incLanes="twelfth_138_135_0 w135_riverside_twelfth_0 twelfth_133_135_0" intLanes=":twelfth_135_0_0 :twelfth_135_4_0 :twelfth_135_2_0 :twelfth_135_3_0" shape="81.22,463.34 84.04,461.82 83.69,459.48 84.20,458.32 85.17,457.17 86.59,456.02 88.48,454.88 85.44,449.25 83.27,449.91 82.32,449.79 81.47,449.37 80.70,448.65 80.02,447.62 74.39,450.66">
        <request index="0" response="0000" foes="0100" cont="0"/>
        <request index="1" response="1000" foes="1100" cont="1"/>
        <request index="2" response="0011" foes="0011" cont="0"/>
        <request index="3" response="0000" foes="0010" cont="0"/>
    </junction>
    <junction id="twelfth_138" type="priority" x="194.43" y="666.70" incLanes="w138_broadway_twelfth_0" intLanes=":twelfth_138_0_0" shape="195.95,669.52 194.43,666.70 191.61,668.22 192.77,669.61 193.46,669.95 194.21,670.05 195.04,669.90">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>

    <junction id=":amsterdam_133_6_0" type="internal" x="483.68" y="44.19" incLanes=":amsterdam_133_5_0 w133_convent_amsterdam_0" intLanes=":amsterdam_133_1_0 :amsterdam_133_3_0"/>
    <junction id=":amsterdam_135_14_0" type="internal" x="569.95" y="195.84" incLanes=":amsterdam_135_3_0 amsterdam_134_135_0 amsterdam_134_135_1" intLanes=":amsterdam_135_5_0 :amsterdam_135_6_0 :amsterdam_135_7_0 :amsterdam_135_8_0 :amsterdam_135_8_1 :amsterdam_135_12_0 :amsterdam_135_13_0"/>
    <junction id=":amsterdam_135_15_0" type="internal" x="573.80" y="190.79" incLanes=":amsterdam_135_6_0 w135_broadway_amsterdam_0" intLanes=":amsterdam_135_1_0 :amsterdam_135_1_1 :amsterdam_135_3_0 :amsterdam_135_8_0 :amsterdam_135_8_1 :amsterdam_135_10_0 :amsterdam_135_11_0 :amsterdam_135_12_0"/>
    <junction id=":amsterdam_135_16_0" type="internal" x="568.15" y="188.74" incLanes=":amsterdam_135_10_0 amsterdam_136_135_0 amsterdam_136_135_1" intLanes=":amsterdam_135_0_0 :amsterdam_135_1_0 :amsterdam_135_1_1 :amsterdam_135_5_0 :amsterdam_135_6_0 :amsterdam_135_12_0 :amsterdam_135_13_0"/>
    <junction id=":amsterdam_135_17_0" type="internal" x="564.30" y="193.79" incLanes=":amsterdam_135_13_0 w135_convent_amsterdam_0" intLanes=":amsterdam_135_1_0 :amsterdam_135_1_1 :amsterdam_135_3_0 :amsterdam_135_4_0 :amsterdam_135_5_0 :amsterdam_135_8_0 :amsterdam_135_8_1 :amsterdam_135_10_0"/>
    <junction id=":amsterdam_139_6_0" type="internal" x="720.78" y="471.96" incLanes=":amsterdam_139_5_0 amsterdam_140_139_0 amsterdam_140_139_1" intLanes=":amsterdam_139_0_0 :amsterdam_139_1_0 :amsterdam_139_1_1"/>
    <junction id=":amsterdam_141_11_0" type="internal" x="795.20" y="613.88" incLanes=":amsterdam_141_3_0 amsterdam_140_141_0 amsterdam_140_141_1" intLanes=":amsterdam_141_5_0 :amsterdam_141_6_0 :amsterdam_141_7_0 :amsterdam_141_8_0 :amsterdam_141_8_1"/>
    <junction id=":amsterdam_141_12_0" type="internal" x="793.40" y="606.77" incLanes=":amsterdam_141_10_0 amsterdam_142_141_0 amsterdam_142_141_1" intLanes=":amsterdam_141_0_0 :amsterdam_141_1_0 :amsterdam_141_1_1 :amsterdam_141_5_0 :amsterdam_141_6_0"/>
    <junction id=":amsterdam_142_9_0" type="internal" x="834.64" y="687.09" incLanes=":amsterdam_142_2_0 amsterdam_141_142_0 amsterdam_141_142_1" intLanes=":amsterdam_142_3_0 :amsterdam_142_4_0 :amsterdam_142_4_1 :amsterdam_142_7_0 :amsterdam_142_8_0"/>
    <junction id=":amsterdam_143_9_0" type="internal" x="870.15" y="749.17" incLanes=":amsterdam_143_8_0 amsterdam_144_143_0 amsterdam_144_143_1" intLanes=":amsterdam_143_0_0 :amsterdam_143_1_0 :amsterdam_143_1_1 :amsterdam_143_4_0 :amsterdam_143_5_0"/>
    <junction id=":amsterdam_144_12_0" type="internal" x="900.95" y="806.47" incLanes=":amsterdam_144_8_0 amsterdam_145_144_0 amsterdam_145_144_1" intLanes=":amsterdam_144_0_0 :amsterdam_144_1_0 :amsterdam_144_1_1 :amsterdam_144_4_0 :amsterdam_144_5_0 :amsterdam_144_9_0 :amsterdam_144_10_0"/>
    <junction id=":amsterdam_145_14_0" type="internal" x="949.33" y="899.90" incLanes=":amsterdam_145_3_0 amsterdam_144_145_0 amsterdam_144_145_1" intLanes=":amsterdam_145_5_0 :amsterdam_145_6_0 :amsterdam_145_7_0 :amsterdam_145_8_0 :amsterdam_145_8_1 :amsterdam_145_12_0 :amsterdam_145_13_0"/>
    <junction id=":amsterdam_145_15_0" type="internal" x="953.18" y="894.85" incLanes=":amsterdam_145_6_0 w145_broadway_amsterdam_0" intLanes=":amsterdam_145_1_0 :amsterdam_145_1_1 :amsterdam_145_3_0 :amsterdam_145_8_0 :amsterdam_145_8_1 :amsterdam_145_10_0 :amsterdam_145_11_0 :amsterdam_145_12_0"/>
    <junction id=":amsterdam_145_16_0" type="internal" x="947.53" y="892.80" incLanes=":amsterdam_145_10_0 amsterdam_146_145_0 amsterdam_146_145_1" intLanes=":amsterdam_145_0_0 :amsterdam_145_1_0 :amsterdam_145_1_1 :amsterdam_145_5_0 :amsterdam_145_6_0 :amsterdam_145_12_0 :amsterdam_145_13_0"/>
    <junction id=":amsterdam_145_17_0" type="internal" x="943.68" y="897.85" incLanes=":amsterdam_145_13_0 w145_convent_amsterdam_0" intLanes=":amsterdam_145_1_0 :amsterdam_145_1_1 :amsterdam_145_3_0 :amsterdam_145_4_0 :amsterdam_145_5_0 :amsterdam_145_8_0 :amsterdam_145_8_1 :amsterdam_145_10_0"/>
    <junction id=":broadway_133_6_0" type="internal" x="237.27" y="176.96" incLanes=":broadway_133_5_0 w133_amsterdam_broadway_0" intLanes=":broadway_133_1_0 :broadway_133_3_0"/>
    <junction id=":broadway_134_6_0" type="internal" x="279.97" y="247.83" incLanes=":broadway_134_2_0 broadway_133_134_0 broadway_133_134_1" intLanes=":broadway_134_3_0 :broadway_134_4_0 :broadway_134_4_1"/>
    <junction id=":broadway_135_14_0" type="internal" x="323.53" y="328.62" incLanes=":broadway_135_3_0 broadway_134_135_0 broadway_134_135_1" intLanes=":broadway_135_5_0 :broadway_135_6_0 :broadway_135_7_0 :broadway_135_8_0 :broadway_135_8_1 :broadway_135_12_0 :broadway_135_13_0"/>
    <junction id=":broadway_135_15_0" type="internal" x="327.38" y="323.57" incLanes=":broadway_135_6_0 w135_riverside_broadway_0" intLanes=":broadway_135_1_0 :broadway_135_1_1 :broadway_135_3_0 :broadway_135_8_0 :broadway_135_8_1 :broadway_135_10_0 :broadway_135_11_0 :broadway_135_12_0"/>
    <junction id=":broadway_135_16_0" type="internal" x="321.73" y="321.52" incLanes=":broadway_135_10_0 broadway_136_135_0 broadway_136_135_1" intLanes=":broadway_135_0_0 :broadway_135_1_0 :broadway_135_1_1 :broadway_135_5_0 :broadway_135_6_0 :broadway_135_12_0 :broadway_135_13_0"/>
    <junction id=":broadway_135_17_0" type="internal" x="317.88" y="326.57" incLanes=":broadway_135_13_0 w135_amsterdam_broadway_0" intLanes=":broadway_135_1_0 :broadway_135_1_1 :broadway_135_3_0 :broadway_135_4_0 :broadway_135_5_0 :broadway_135_8_0 :broadway_135_8_1 :broadway_135_10_0"/>
    <junction id=":broadway_136_12_0" type="internal" x="364.62" y="404.89" incLanes=":broadway_136_2_0 broadway_135_136_0 broadway_135_136_1" intLanes=":broadway_136_4_0 :broadway_136_5_0 :broadway_136_6_0 :broadway_136_6_1 :broadway_136_9_0 :broadway_136_10_0 :broadway_136_11_0"/>
    <junction id=":broadway_136_13_0" type="internal" x="367.64" y="410.37" incLanes=":broadway_136_3_0 broadway_135_136_0 broadway_135_136_1" intLanes=":broadway_136_5_0 :broadway_136_6_0 :broadway_136_6_1 :broadway_136_10_0 :broadway_136_11_0"/>
    <junction id=":broadway_137_6_0" type="internal" x="398.49" y="463.92" incLanes=":broadway_137_5_0 broadway_138_137_0 broadway_138_137_1" intLanes=":broadway_137_0_0 :broadway_137_1_0 :broadway_137_1_1"/>
    <junction id=":broadway_138_11_0" type="internal" x="437.35" y="539.84" incLanes=":broadway_138_3_0 broadway_137_138_0 broadway_137_138_1" intLanes=":broadway_138_5_0 :broadway_138_6_0 :broadway_138_7_0 :broadway_138_8_0 :broadway_138_8_1"/>
    <junction id=":broadway_138_12_0" type="internal" x="435.55" y="532.74" incLanes=":broadway_138_10_0 broadway_139_138_0 broadway_139_138_1" intLanes=":broadway_138_0_0 :broadway_138_1_0 :broadway_138_1_1 :broadway_138_5_0 :broadway_138_6_0"/>
    <junction id=":broadway_139_9_0" type="internal" x="474.36" y="604.73" incLanes=":broadway_139_8_0 broadway_140_139_0 broadway_140_139_1" intLanes=":broadway_139_0_0 :broadway_139_1_0 :broadway_139_1_1 :broadway_139_4_0 :broadway_139_5_0"/>
    <junction id=":broadway_140_9_0" type="internal" x="509.97" y="674.66" incLanes=":broadway_140_2_0 broadway_139_140_0 broadway_139_140_1" intLanes=":broadway_140_3_0 :broadway_140_4_0 :broadway_140_4_1 :broadway_140_7_0 :broadway_140_8_0"/>
    <junction id=":broadway_141_9_0" type="internal" x="547.86" y="741.15" incLanes=":broadway_141_8_0 broadway_142_141_0 broadway_142_141_1" intLanes=":broadway_141_0_0 :broadway_141_1_0 :broadway_141_1_1 :broadway_141_4_0 :broadway_141_5_0"/>
    <junction id=":broadway_142_9_0" type="internal" x="588.22" y="819.87" incLanes=":broadway_142_2_0 broadway_141_142_0 broadway_141_142_1" intLanes=":broadway_142_3_0 :broadway_142_4_0 :broadway_142_4_1 :broadway_142_7_0 :broadway_142_8_0"/>
    <junction id=":broadway_143_9_0" type="internal" x="623.74" y="881.96" incLanes=":broadway_143_8_0 broadway_144_143_0 broadway_144_143_1" intLanes=":broadway_143_0_0 :broadway_143_1_0 :broadway_143_1_1 :broadway_143_4_0 :broadway_143_5_0"/>
    <junction id=":broadway_144_9_0" type="internal" x="661.71" y="956.28" incLanes=":broadway_144_2_0 broadway_143_144_0 broadway_143_144_1" intLanes=":broadway_144_3_0 :broadway_144_4_0 :broadway_144_4_1 :broadway_144_7_0 :broadway_144_8_0"/>
    <junction id=":broadway_145_14_0" type="internal" x="702.90" y="1032.68" incLanes=":broadway_145_3_0 broadway_144_145_0 broadway_144_145_1" intLanes=":broadway_145_5_0 :broadway_145_6_0 :broadway_145_7_0 :broadway_145_8_0 :broadway_145_8_1 :broadway_145_12_0 :broadway_145_13_0"/>
    <junction id=":broadway_145_15_0" type="internal" x="706.75" y="1027.63" incLanes=":broadway_145_6_0 w145_riverside_broadway_0" intLanes=":broadway_145_1_0 :broadway_145_1_1 :broadway_145_3_0 :broadway_145_8_0 :broadway_145_8_1 :broadway_145_10_0 :broadway_145_11_0 :broadway_145_12_0"/>
    <junction id=":broadway_145_16_0" type="internal" x="701.10" y="1025.58" incLanes=":broadway_145_10_0 broadway_146_145_0 broadway_146_145_1" intLanes=":broadway_145_0_0 :broadway_145_1_0 :broadway_145_1_1 :broadway_145_5_0 :broadway_145_6_0 :broadway_145_12_0 :broadway_145_13_0"/>
    <junction id=":broadway_145_17_0" type="internal" x="697.25" y="1030.63" incLanes=":broadway_145_13_0 w145_amsterdam_broadway_0" intLanes=":broadway_145_1_0 :broadway_145_1_1 :broadway_145_3_0 :broadway_145_4_0 :broadway_145_5_0 :broadway_145_8_0 :broadway_145_8_1 :broadway_145_10_0"/>
    <junction id=":convent_135_6_0" type="internal" x="681.72" y="127.41" incLanes=":convent_135_3_0 convent_140_135_0" intLanes=":convent_135_0_0 :convent_135_1_0 :convent_135_5_0"/>
    <junction id=":convent_140_4_0" type="internal" x="870.96" y="476.41" incLanes=":convent_140_3_0 convent_141_140_0" intLanes=":convent_140_0_0 :convent_140_1_0"/>
    <junction id=":convent_141_6_0" type="internal" x="908.04" y="545.40" incLanes=":convent_141_3_0 convent_142_141_0" intLanes=":convent_141_0_0 :convent_141_1_0 :convent_141_5_0"/>
    <junction id=":convent_143_4_0" type="internal" x="984.78" y="687.63" incLanes=":convent_143_3_0 convent_144_143_0" intLanes=":convent_143_0_0 :convent_143_1_0"/>
    <junction id=":convent_144_4_0" type="internal" x="1022.71" y="758.03" incLanes=":convent_144_3_0 convent_145_144_0" intLanes=":convent_144_0_0 :convent_144_1_0"/>
    <junction id=":convent_145_6_0" type="internal" x="1062.16" y="831.43" incLanes=":convent_145_3_0 convent_146_145_0" intLanes=":convent_145_0_0 :convent_145_1_0 :convent_145_5_0"/>
    <junction id=":riverside_135_6_0" type="internal" x="115.63" y="435.52" incLanes=":riverside_135_5_0 w135_broadway_riverside_0" intLanes=":riverside_135_1_0 :riverside_135_3_0"/>
    <junction id=":riverside_136_6_0" type="internal" x="184.49" y="492.22" incLanes=":riverside_136_2_0 riverside_135_136_0 riverside_135_136_1" intLanes=":riverside_136_3_0 :riverside_136_4_0 :riverside_136_4_1"/>
    <junction id=":riverside_140_6_0" type="internal" x="333.96" y="769.50" incLanes=":riverside_140_2_0 riverside_139_140_0 riverside_139_140_1" intLanes=":riverside_140_3_0 :riverside_140_4_0 :riverside_140_4_1"/>
    <junction id=":riverside_142_6_0" type="internal" x="431.26" y="905.72" incLanes=":riverside_142_2_0 riverside_141_142_0 riverside_141_142_1" intLanes=":riverside_142_3_0 :riverside_142_4_0 :riverside_142_4_1"/>
    <junction id=":riverside_144_6_0" type="internal" x="529.71" y="1027.41" incLanes=":riverside_144_2_0 riverside_143_144_0 riverside_143_144_1" intLanes=":riverside_144_3_0 :riverside_144_4_0 :riverside_144_4_1"/>
    <junction id=":riverside_145_8_0" type="internal" x="570.89" y="1103.81" incLanes=":riverside_145_2_0 riverside_144_145_0 riverside_144_145_1" intLanes=":riverside_145_4_0 :riverside_145_5_0 :riverside_145_6_0 :riverside_145_6_1"/>
    <junction id=":twelfth_135_4_0" type="internal" x="83.07" y="452.97" incLanes=":twelfth_135_1_0 twelfth_133_135_0" intLanes=":twelfth_135_2_0 :twelfth_135_3_0"/>

    <connection from="amsterdam_133_134" to="amsterdam_134_135" fromLane="0" toLane="0" via=":amsterdam_134_2_0" tl="amsterdam_134" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_133_134" to="amsterdam_134_135" fromLane="1" toLane="1" via=":amsterdam_134_2_1" tl="amsterdam_134" linkIndex="3" dir="s" state="O"/>
    <connection from="amsterdam_134_133" to="w133_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_133_0_0" tl="amsterdam_133" linkIndex="0" dir="r" state="o"/>
    <connection from="amsterdam_134_133" to="w133_amsterdam_convent" fromLane="1" toLane="0" via=":amsterdam_133_1_0" tl="amsterdam_133" linkIndex="1" dir="l" state="o"/>
    <connection from="amsterdam_134_135" to="w135_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_135_7_0" tl="amsterdam_135" linkIndex="7" dir="r" state="O"/>
    <connection from="amsterdam_134_135" to="amsterdam_135_136" fromLane="0" toLane="0" via=":amsterdam_135_8_0" tl="amsterdam_135" linkIndex="8" dir="s" state="O"/>
    <connection from="amsterdam_134_135" to="amsterdam_135_136" fromLane="1" toLane="1" via=":amsterdam_135_8_1" tl="amsterdam_135" linkIndex="9" dir="s" state="O"/>
    <connection from="amsterdam_134_135" to="w135_amsterdam_broadway" fromLane="1" toLane="0" via=":amsterdam_135_10_0" tl="amsterdam_135" linkIndex="10" dir="l" state="o"/>
    <connection from="amsterdam_135_134" to="amsterdam_134_133" fromLane="0" toLane="0" via=":amsterdam_134_0_0" tl="amsterdam_134" linkIndex="0" dir="s" state="O"/>
    <connection from="amsterdam_135_134" to="amsterdam_134_133" fromLane="1" toLane="1" via=":amsterdam_134_0_1" tl="amsterdam_134" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_135_136" to="amsterdam_136_138" fromLane="0" toLane="0" via=":amsterdam_136_2_0" tl="amsterdam_136" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_135_136" to="amsterdam_136_138" fromLane="1" toLane="1" via=":amsterdam_136_2_1" tl="amsterdam_136" linkIndex="3" dir="s" state="O"/>
    <connection from="amsterdam_136_135" to="w135_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_135_0_0" tl="amsterdam_135" linkIndex="0" dir="r" state="O"/>
    <connection from="amsterdam_136_135" to="amsterdam_135_134" fromLane="0" toLane="0" via=":amsterdam_135_1_0" tl="amsterdam_135" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_136_135" to="amsterdam_135_134" fromLane="1" toLane="1" via=":amsterdam_135_1_1" tl="amsterdam_135" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_136_135" to="w135_amsterdam_convent" fromLane="1" toLane="0" via=":amsterdam_135_3_0" tl="amsterdam_135" linkIndex="3" dir="l" state="o"/>
    <connection from="amsterdam_136_138" to="amsterdam_138_139" fromLane="0" toLane="0" via=":amsterdam_138_2_0" tl="amsterdam_138" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_136_138" to="amsterdam_138_139" fromLane="1" toLane="1" via=":amsterdam_138_2_1" tl="amsterdam_138" linkIndex="3" dir="s" state="O"/>
    <connection from="amsterdam_138_136" to="amsterdam_136_135" fromLane="0" toLane="0" via=":amsterdam_136_0_0" tl="amsterdam_136" linkIndex="0" dir="s" state="O"/>
    <connection from="amsterdam_138_136" to="amsterdam_136_135" fromLane="1" toLane="1" via=":amsterdam_136_0_1" tl="amsterdam_136" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_138_139" to="amsterdam_139_140" fromLane="0" toLane="0" via=":amsterdam_139_3_0" tl="amsterdam_139" linkIndex="3" dir="s" state="O"/>
    <connection from="amsterdam_138_139" to="amsterdam_139_140" fromLane="1" toLane="1" via=":amsterdam_139_3_1" tl="amsterdam_139" linkIndex="4" dir="s" state="O"/>
    <connection from="amsterdam_138_139" to="w139_amsterdam_hamilton" fromLane="1" toLane="0" via=":amsterdam_139_5_0" tl="amsterdam_139" linkIndex="5" dir="l" state="o"/>
    <connection from="amsterdam_139_138" to="amsterdam_138_136" fromLane="0" toLane="0" via=":amsterdam_138_0_0" tl="amsterdam_138" linkIndex="0" dir="s" state="O"/>
    <connection from="amsterdam_139_138" to="amsterdam_138_136" fromLane="1" toLane="1" via=":amsterdam_138_0_1" tl="amsterdam_138" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_139_140" to="amsterdam_140_141" fromLane="0" toLane="0" via=":amsterdam_140_4_0" tl="amsterdam_140" linkIndex="4" dir="s" state="O"/>
    <connection from="amsterdam_139_140" to="amsterdam_140_141" fromLane="1" toLane="1" via=":amsterdam_140_4_1" tl="amsterdam_140" linkIndex="5" dir="s" state="O"/>
    <connection from="amsterdam_140_139" to="w139_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_139_0_0" tl="amsterdam_139" linkIndex="0" dir="r" state="O"/>
    <connection from="amsterdam_140_139" to="amsterdam_139_138" fromLane="0" toLane="0" via=":amsterdam_139_1_0" tl="amsterdam_139" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_140_139" to="amsterdam_139_138" fromLane="1" toLane="1" via=":amsterdam_139_1_1" tl="amsterdam_139" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_140_141" to="w141_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_141_7_0" tl="amsterdam_141" linkIndex="7" dir="r" state="O"/>
    <connection from="amsterdam_140_141" to="amsterdam_141_142" fromLane="0" toLane="0" via=":amsterdam_141_8_0" tl="amsterdam_141" linkIndex="8" dir="s" state="O"/>
    <connection from="amsterdam_140_141" to="amsterdam_141_142" fromLane="1" toLane="1" via=":amsterdam_141_8_1" tl="amsterdam_141" linkIndex="9" dir="s" state="O"/>
    <connection from="amsterdam_140_141" to="w141_amsterdam_hamilton" fromLane="1" toLane="0" via=":amsterdam_141_10_0" tl="amsterdam_141" linkIndex="10" dir="l" state="o"/>
    <connection from="amsterdam_141_140" to="amsterdam_140_139" fromLane="0" toLane="0" via=":amsterdam_140_0_0" tl="amsterdam_140" linkIndex="0" dir="s" state="O"/>
    <connection from="amsterdam_141_140" to="amsterdam_140_139" fromLane="1" toLane="1" via=":amsterdam_140_0_1" tl="amsterdam_140" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_141_142" to="w142_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_142_3_0" tl="amsterdam_142" linkIndex="3" dir="r" state="O"/>
    <connection from="amsterdam_141_142" to="amsterdam_142_143" fromLane="0" toLane="0" via=":amsterdam_142_4_0" tl="amsterdam_142" linkIndex="4" dir="s" state="O"/>
    <connection from="amsterdam_141_142" to="amsterdam_142_143" fromLane="1" toLane="1" via=":amsterdam_142_4_1" tl="amsterdam_142" linkIndex="5" dir="s" state="O"/>
    <connection from="amsterdam_142_141" to="w141_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_141_0_0" tl="amsterdam_141" linkIndex="0" dir="r" state="O"/>
    <connection from="amsterdam_142_141" to="amsterdam_141_140" fromLane="0" toLane="0" via=":amsterdam_141_1_0" tl="amsterdam_141" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_142_141" to="amsterdam_141_140" fromLane="1" toLane="1" via=":amsterdam_141_1_1" tl="amsterdam_141" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_142_141" to="w141_amsterdam_convent" fromLane="1" toLane="0" via=":amsterdam_141_3_0" tl="amsterdam_141" linkIndex="3" dir="l" state="o"/>
    <connection from="amsterdam_142_143" to="amsterdam_143_144" fromLane="0" toLane="0" via=":amsterdam_143_6_0" tl="amsterdam_143" linkIndex="6" dir="s" state="O"/>
    <connection from="amsterdam_142_143" to="amsterdam_143_144" fromLane="1" toLane="1" via=":amsterdam_143_6_1" tl="amsterdam_143" linkIndex="7" dir="s" state="O"/>
    <connection from="amsterdam_142_143" to="w143_amsterdam_hamilton" fromLane="1" toLane="0" via=":amsterdam_143_8_0" tl="amsterdam_143" linkIndex="8" dir="l" state="o"/>
    <connection from="amsterdam_143_142" to="amsterdam_142_141" fromLane="0" toLane="0" via=":amsterdam_142_0_0" tl="amsterdam_142" linkIndex="0" dir="s" state="O"/>
    <connection from="amsterdam_143_142" to="amsterdam_142_141" fromLane="1" toLane="1" via=":amsterdam_142_0_1" tl="amsterdam_142" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_143_142" to="w142_amsterdam_convent" fromLane="1" toLane="0" via=":amsterdam_142_2_0" tl="amsterdam_142" linkIndex="2" dir="l" state="o"/>
    <connection from="amsterdam_143_144" to="amsterdam_144_145" fromLane="0" toLane="0" via=":amsterdam_144_6_0" tl="amsterdam_144" linkIndex="6" dir="s" state="O"/>
    <connection from="amsterdam_143_144" to="amsterdam_144_145" fromLane="1" toLane="1" via=":amsterdam_144_6_1" tl="amsterdam_144" linkIndex="7" dir="s" state="O"/>
    <connection from="amsterdam_143_144" to="hamilton_144_143" fromLane="1" toLane="0" via=":amsterdam_144_8_0" tl="amsterdam_144" linkIndex="8" dir="l" state="o"/>
    <connection from="amsterdam_144_143" to="w143_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_143_0_0" tl="amsterdam_143" linkIndex="0" dir="r" state="O"/>
    <connection from="amsterdam_144_143" to="amsterdam_143_142" fromLane="0" toLane="0" via=":amsterdam_143_1_0" tl="amsterdam_143" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_144_143" to="amsterdam_143_142" fromLane="1" toLane="1" via=":amsterdam_143_1_1" tl="amsterdam_143" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_144_145" to="w145_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_145_7_0" tl="amsterdam_145" linkIndex="7" dir="r" state="O"/>
    <connection from="amsterdam_144_145" to="amsterdam_145_146" fromLane="0" toLane="0" via=":amsterdam_145_8_0" tl="amsterdam_145" linkIndex="8" dir="s" state="O"/>
    <connection from="amsterdam_144_145" to="amsterdam_145_146" fromLane="1" toLane="1" via=":amsterdam_145_8_1" tl="amsterdam_145" linkIndex="9" dir="s" state="O"/>
    <connection from="amsterdam_144_145" to="w145_amsterdam_broadway" fromLane="1" toLane="0" via=":amsterdam_145_10_0" tl="amsterdam_145" linkIndex="10" dir="l" state="o"/>
    <connection from="amsterdam_145_144" to="hamilton_144_143" fromLane="0" toLane="0" via=":amsterdam_144_0_0" tl="amsterdam_144" linkIndex="0" dir="R" state="O"/>
    <connection from="amsterdam_145_144" to="amsterdam_144_143" fromLane="0" toLane="0" via=":amsterdam_144_1_0" tl="amsterdam_144" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_145_144" to="amsterdam_144_143" fromLane="1" toLane="1" via=":amsterdam_144_1_1" tl="amsterdam_144" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_145_146" to="w146_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_146_0_0" tl="amsterdam_146" linkIndex="0" dir="r" state="O"/>
    <connection from="amsterdam_146_145" to="w145_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_145_0_0" tl="amsterdam_145" linkIndex="0" dir="r" state="O"/>
    <connection from="amsterdam_146_145" to="amsterdam_145_144" fromLane="0" toLane="0" via=":amsterdam_145_1_0" tl="amsterdam_145" linkIndex="1" dir="s" state="O"/>
    <connection from="amsterdam_146_145" to="amsterdam_145_144" fromLane="1" toLane="1" via=":amsterdam_145_1_1" tl="amsterdam_145" linkIndex="2" dir="s" state="O"/>
    <connection from="amsterdam_146_145" to="w145_amsterdam_convent" fromLane="1" toLane="0" via=":amsterdam_145_3_0" tl="amsterdam_145" linkIndex="3" dir="l" state="o"/>
    <connection from="broadway_133_134" to="w134_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_134_3_0" tl="broadway_134" linkIndex="3" dir="r" state="O"/>
    <connection from="broadway_133_134" to="broadway_134_135" fromLane="0" toLane="0" via=":broadway_134_4_0" tl="broadway_134" linkIndex="4" dir="s" state="O"/>
    <connection from="broadway_133_134" to="broadway_134_135" fromLane="1" toLane="1" via=":broadway_134_4_1" tl="broadway_134" linkIndex="5" dir="s" state="O"/>
    <connection from="broadway_134_133" to="w133_broadway_twelfth" fromLane="0" toLane="0" via=":broadway_133_0_0" tl="broadway_133" linkIndex="0" dir="r" state="o"/>
    <connection from="broadway_134_133" to="w133_broadway_amsterdam" fromLane="1" toLane="0" via=":broadway_133_1_0" tl="broadway_133" linkIndex="1" dir="l" state="o"/>
    <connection from="broadway_134_135" to="w135_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_135_7_0" tl="broadway_135" linkIndex="7" dir="r" state="O"/>
    <connection from="broadway_134_135" to="broadway_135_136" fromLane="0" toLane="0" via=":broadway_135_8_0" tl="broadway_135" linkIndex="8" dir="s" state="O"/>
    <connection from="broadway_134_135" to="broadway_135_136" fromLane="1" toLane="1" via=":broadway_135_8_1" tl="broadway_135" linkIndex="9" dir="s" state="O"/>
    <connection from="broadway_134_135" to="w135_broadway_riverside" fromLane="1" toLane="0" via=":broadway_135_10_0" tl="broadway_135" linkIndex="10" dir="l" state="o"/>
    <connection from="broadway_135_134" to="broadway_134_133" fromLane="0" toLane="0" via=":broadway_134_0_0" tl="broadway_134" linkIndex="0" dir="s" state="O"/>
    <connection from="broadway_135_134" to="broadway_134_133" fromLane="1" toLane="1" via=":broadway_134_0_1" tl="broadway_134" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_135_134" to="w134_broadway_amsterdam" fromLane="1" toLane="0" via=":broadway_134_2_0" tl="broadway_134" linkIndex="2" dir="l" state="o"/>
    <connection from="broadway_135_136" to="w136_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_136_4_0" tl="broadway_136" linkIndex="4" dir="r" state="O"/>
    <connection from="broadway_135_136" to="hamilton_136_138" fromLane="0" toLane="0" via=":broadway_136_5_0" tl="broadway_136" linkIndex="5" dir="R" state="O"/>
    <connection from="broadway_135_136" to="broadway_136_137" fromLane="0" toLane="0" via=":broadway_136_6_0" tl="broadway_136" linkIndex="6" dir="s" state="O"/>
    <connection from="broadway_135_136" to="broadway_136_137" fromLane="1" toLane="1" via=":broadway_136_6_1" tl="broadway_136" linkIndex="7" dir="s" state="O"/>
    <connection from="broadway_136_135" to="w135_broadway_riverside" fromLane="0" toLane="0" via=":broadway_135_0_0" tl="broadway_135" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_136_135" to="broadway_135_134" fromLane="0" toLane="0" via=":broadway_135_1_0" tl="broadway_135" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_136_135" to="broadway_135_134" fromLane="1" toLane="1" via=":broadway_135_1_1" tl="broadway_135" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_136_135" to="w135_broadway_amsterdam" fromLane="1" toLane="0" via=":broadway_135_3_0" tl="broadway_135" linkIndex="3" dir="l" state="o"/>
    <connection from="broadway_136_137" to="broadway_137_138" fromLane="0" toLane="0" via=":broadway_137_3_0" tl="broadway_137" linkIndex="3" dir="s" state="O"/>
    <connection from="broadway_136_137" to="broadway_137_138" fromLane="1" toLane="1" via=":broadway_137_3_1" tl="broadway_137" linkIndex="4" dir="s" state="O"/>
    <connection from="broadway_136_137" to="w137_broadway_riverside" fromLane="1" toLane="0" via=":broadway_137_5_0" tl="broadway_137" linkIndex="5" dir="l" state="o"/>
    <connection from="broadway_137_136" to="broadway_136_135" fromLane="0" toLane="0" via=":broadway_136_0_0" tl="broadway_136" linkIndex="0" dir="s" state="O"/>
    <connection from="broadway_137_136" to="broadway_136_135" fromLane="1" toLane="1" via=":broadway_136_0_1" tl="broadway_136" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_137_136" to="w136_broadway_amsterdam" fromLane="1" toLane="0" via=":broadway_136_2_0" tl="broadway_136" linkIndex="2" dir="l" state="o"/>
    <connection from="broadway_137_136" to="hamilton_136_138" fromLane="1" toLane="0" via=":broadway_136_3_0" tl="broadway_136" linkIndex="3" dir="l" state="o"/>
    <connection from="broadway_137_138" to="w138_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_138_7_0" tl="broadway_138" linkIndex="7" dir="r" state="O"/>
    <connection from="broadway_137_138" to="broadway_138_139" fromLane="0" toLane="0" via=":broadway_138_8_0" tl="broadway_138" linkIndex="8" dir="s" state="O"/>
    <connection from="broadway_137_138" to="broadway_138_139" fromLane="1" toLane="1" via=":broadway_138_8_1" tl="broadway_138" linkIndex="9" dir="s" state="O"/>
    <connection from="broadway_137_138" to="w138_broadway_twelfth" fromLane="1" toLane="0" via=":broadway_138_10_0" tl="broadway_138" linkIndex="10" dir="l" state="o"/>
    <connection from="broadway_138_137" to="w137_broadway_riverside" fromLane="0" toLane="0" via=":broadway_137_0_0" tl="broadway_137" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_138_137" to="broadway_137_136" fromLane="0" toLane="0" via=":broadway_137_1_0" tl="broadway_137" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_138_137" to="broadway_137_136" fromLane="1" toLane="1" via=":broadway_137_1_1" tl="broadway_137" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_138_139" to="broadway_139_140" fromLane="0" toLane="0" via=":broadway_139_6_0" tl="broadway_139" linkIndex="6" dir="s" state="O"/>
    <connection from="broadway_138_139" to="broadway_139_140" fromLane="1" toLane="1" via=":broadway_139_6_1" tl="broadway_139" linkIndex="7" dir="s" state="O"/>
    <connection from="broadway_138_139" to="w139_broadway_riverside" fromLane="1" toLane="0" via=":broadway_139_8_0" tl="broadway_139" linkIndex="8" dir="l" state="o"/>
    <connection from="broadway_139_138" to="w138_broadway_twelfth" fromLane="0" toLane="0" via=":broadway_138_0_0" tl="broadway_138" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_139_138" to="broadway_138_137" fromLane="0" toLane="0" via=":broadway_138_1_0" tl="broadway_138" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_139_138" to="broadway_138_137" fromLane="1" toLane="1" via=":broadway_138_1_1" tl="broadway_138" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_139_138" to="w138_broadway_hamilton" fromLane="1" toLane="0" via=":broadway_138_3_0" tl="broadway_138" linkIndex="3" dir="l" state="o"/>
    <connection from="broadway_139_140" to="w140_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_140_3_0" tl="broadway_140" linkIndex="3" dir="r" state="O"/>
    <connection from="broadway_139_140" to="broadway_140_141" fromLane="0" toLane="0" via=":broadway_140_4_0" tl="broadway_140" linkIndex="4" dir="s" state="O"/>
    <connection from="broadway_139_140" to="broadway_140_141" fromLane="1" toLane="1" via=":broadway_140_4_1" tl="broadway_140" linkIndex="5" dir="s" state="O"/>
    <connection from="broadway_140_139" to="w139_broadway_riverside" fromLane="0" toLane="0" via=":broadway_139_0_0" tl="broadway_139" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_140_139" to="broadway_139_138" fromLane="0" toLane="0" via=":broadway_139_1_0" tl="broadway_139" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_140_139" to="broadway_139_138" fromLane="1" toLane="1" via=":broadway_139_1_1" tl="broadway_139" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_140_141" to="broadway_141_142" fromLane="0" toLane="0" via=":broadway_141_6_0" tl="broadway_141" linkIndex="6" dir="s" state="O"/>
    <connection from="broadway_140_141" to="broadway_141_142" fromLane="1" toLane="1" via=":broadway_141_6_1" tl="broadway_141" linkIndex="7" dir="s" state="O"/>
    <connection from="broadway_140_141" to="w141_broadway_riverside" fromLane="1" toLane="0" via=":broadway_141_8_0" tl="broadway_141" linkIndex="8" dir="l" state="o"/>
    <connection from="broadway_141_140" to="broadway_140_139" fromLane="0" toLane="0" via=":broadway_140_0_0" tl="broadway_140" linkIndex="0" dir="s" state="O"/>
    <connection from="broadway_141_140" to="broadway_140_139" fromLane="1" toLane="1" via=":broadway_140_0_1" tl="broadway_140" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_141_140" to="w140_broadway_hamilton" fromLane="1" toLane="0" via=":broadway_140_2_0" tl="broadway_140" linkIndex="2" dir="l" state="o"/>
    <connection from="broadway_141_142" to="w142_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_142_3_0" tl="broadway_142" linkIndex="3" dir="r" state="O"/>
    <connection from="broadway_141_142" to="broadway_142_143" fromLane="0" toLane="0" via=":broadway_142_4_0" tl="broadway_142" linkIndex="4" dir="s" state="O"/>
    <connection from="broadway_141_142" to="broadway_142_143" fromLane="1" toLane="1" via=":broadway_142_4_1" tl="broadway_142" linkIndex="5" dir="s" state="O"/>
    <connection from="broadway_142_141" to="w141_broadway_riverside" fromLane="0" toLane="0" via=":broadway_141_0_0" tl="broadway_141" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_142_141" to="broadway_141_140" fromLane="0" toLane="0" via=":broadway_141_1_0" tl="broadway_141" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_142_141" to="broadway_141_140" fromLane="1" toLane="1" via=":broadway_141_1_1" tl="broadway_141" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_142_143" to="broadway_143_144" fromLane="0" toLane="0" via=":broadway_143_6_0" tl="broadway_143" linkIndex="6" dir="s" state="O"/>
    <connection from="broadway_142_143" to="broadway_143_144" fromLane="1" toLane="1" via=":broadway_143_6_1" tl="broadway_143" linkIndex="7" dir="s" state="O"/>
    <connection from="broadway_142_143" to="w143_broadway_riverside" fromLane="1" toLane="0" via=":broadway_143_8_0" tl="broadway_143" linkIndex="8" dir="l" state="o"/>
    <connection from="broadway_143_142" to="broadway_142_141" fromLane="0" toLane="0" via=":broadway_142_0_0" tl="broadway_142" linkIndex="0" dir="s" state="O"/>
    <connection from="broadway_143_142" to="broadway_142_141" fromLane="1" toLane="1" via=":broadway_142_0_1" tl="broadway_142" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_143_142" to="w142_broadway_hamilton" fromLane="1" toLane="0" via=":broadway_142_2_0" tl="broadway_142" linkIndex="2" dir="l" state="o"/>
    <connection from="broadway_143_144" to="w144_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_144_3_0" tl="broadway_144" linkIndex="3" dir="r" state="O"/>
    <connection from="broadway_143_144" to="broadway_144_145" fromLane="0" toLane="0" via=":broadway_144_4_0" tl="broadway_144" linkIndex="4" dir="s" state="O"/>
    <connection from="broadway_143_144" to="broadway_144_145" fromLane="1" toLane="1" via=":broadway_144_4_1" tl="broadway_144" linkIndex="5" dir="s" state="O"/>
    <connection from="broadway_144_143" to="w143_broadway_riverside" fromLane="0" toLane="0" via=":broadway_143_0_0" tl="broadway_143" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_144_143" to="broadway_143_142" fromLane="0" toLane="0" via=":broadway_143_1_0" tl="broadway_143" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_144_143" to="broadway_143_142" fromLane="1" toLane="1" via=":broadway_143_1_1" tl="broadway_143" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_144_145" to="w145_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_145_7_0" tl="broadway_145" linkIndex="7" dir="r" state="O"/>
    <connection from="broadway_144_145" to="broadway_145_146" fromLane="0" toLane="0" via=":broadway_145_8_0" tl="broadway_145" linkIndex="8" dir="s" state="O"/>
    <connection from="broadway_144_145" to="broadway_145_146" fromLane="1" toLane="1" via=":broadway_145_8_1" tl="broadway_145" linkIndex="9" dir="s" state="O"/>
    <connection from="broadway_144_145" to="w145_broadway_riverside" fromLane="1" toLane="0" via=":broadway_145_10_0" tl="broadway_145" linkIndex="10" dir="l" state="o"/>
    <connection from="broadway_145_144" to="broadway_144_143" fromLane="0" toLane="0" via=":broadway_144_0_0" tl="broadway_144" linkIndex="0" dir="s" state="O"/>
    <connection from="broadway_145_144" to="broadway_144_143" fromLane="1" toLane="1" via=":broadway_144_0_1" tl="broadway_144" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_145_144" to="w144_broadway_amsterdam" fromLane="1" toLane="0" via=":broadway_144_2_0" tl="broadway_144" linkIndex="2" dir="l" state="o"/>
    <connection from="broadway_145_146" to="w146_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_146_0_0" tl="broadway_146" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_146_145" to="w145_broadway_riverside" fromLane="0" toLane="0" via=":broadway_145_0_0" tl="broadway_145" linkIndex="0" dir="r" state="O"/>
    <connection from="broadway_146_145" to="broadway_145_144" fromLane="0" toLane="0" via=":broadway_145_1_0" tl="broadway_145" linkIndex="1" dir="s" state="O"/>
    <connection from="broadway_146_145" to="broadway_145_144" fromLane="1" toLane="1" via=":broadway_145_1_1" tl="broadway_145" linkIndex="2" dir="s" state="O"/>
    <connection from="broadway_146_145" to="w145_broadway_amsterdam" fromLane="1" toLane="0" via=":broadway_145_3_0" tl="broadway_145" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_133_135" to="convent_135_140" fromLane="0" toLane="0" via=":convent_135_2_0" tl="convent_135" linkIndex="2" dir="s" state="O"/>
    <connection from="convent_133_135" to="w135_convent_amsterdam" fromLane="0" toLane="0" via=":convent_135_3_0" tl="convent_135" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_135_133" to="w133_convent_amsterdam" fromLane="0" toLane="0" via=":convent_133_0_0" dir="r" state="M"/>
    <connection from="convent_135_140" to="convent_140_141" fromLane="0" toLane="0" via=":convent_140_2_0" tl="convent_140" linkIndex="2" dir="s" state="O"/>
    <connection from="convent_135_140" to="w140_convent_amsterdam" fromLane="0" toLane="0" via=":convent_140_3_0" tl="convent_140" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_140_135" to="w135_convent_amsterdam" fromLane="0" toLane="0" via=":convent_135_0_0" tl="convent_135" linkIndex="0" dir="r" state="O"/>
    <connection from="convent_140_135" to="convent_135_133" fromLane="0" toLane="0" via=":convent_135_1_0" tl="convent_135" linkIndex="1" dir="s" state="O"/>
    <connection from="convent_140_141" to="convent_141_142" fromLane="0" toLane="0" via=":convent_141_2_0" tl="convent_141" linkIndex="2" dir="s" state="O"/>
    <connection from="convent_140_141" to="w141_convent_amsterdam" fromLane="0" toLane="0" via=":convent_141_3_0" tl="convent_141" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_141_140" to="w140_convent_amsterdam" fromLane="0" toLane="0" via=":convent_140_0_0" tl="convent_140" linkIndex="0" dir="r" state="O"/>
    <connection from="convent_141_140" to="convent_140_135" fromLane="0" toLane="0" via=":convent_140_1_0" tl="convent_140" linkIndex="1" dir="s" state="O"/>
    <connection from="convent_141_142" to="convent_142_143" fromLane="0" toLane="0" via=":convent_142_1_0" tl="convent_142" linkIndex="1" dir="s" state="O"/>
    <connection from="convent_142_141" to="w141_convent_amsterdam" fromLane="0" toLane="0" via=":convent_141_0_0" tl="convent_141" linkIndex="0" dir="r" state="O"/>
    <connection from="convent_142_141" to="convent_141_140" fromLane="0" toLane="0" via=":convent_141_1_0" tl="convent_141" linkIndex="1" dir="s" state="O"/>
    <connection from="convent_142_143" to="convent_143_144" fromLane="0" toLane="0" via=":convent_143_2_0" tl="convent_143" linkIndex="2" dir="s" state="O"/>
    <connection from="convent_142_143" to="w143_convent_amsterdam" fromLane="0" toLane="0" via=":convent_143_3_0" tl="convent_143" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_143_142" to="convent_142_141" fromLane="0" toLane="0" via=":convent_142_0_0" tl="convent_142" linkIndex="0" dir="s" state="O"/>
    <connection from="convent_143_144" to="convent_144_145" fromLane="0" toLane="0" via=":convent_144_2_0" tl="convent_144" linkIndex="2" dir="s" state="O"/>
    <connection from="convent_143_144" to="w144_convent_amsterdam" fromLane="0" toLane="0" via=":convent_144_3_0" tl="convent_144" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_144_143" to="w143_convent_amsterdam" fromLane="0" toLane="0" via=":convent_143_0_0" tl="convent_143" linkIndex="0" dir="r" state="O"/>
    <connection from="convent_144_143" to="convent_143_142" fromLane="0" toLane="0" via=":convent_143_1_0" tl="convent_143" linkIndex="1" dir="s" state="O"/>
    <connection from="convent_144_145" to="convent_145_146" fromLane="0" toLane="0" via=":convent_145_2_0" tl="convent_145" linkIndex="2" dir="s" state="O"/>
    <connection from="convent_144_145" to="w145_convent_amsterdam" fromLane="0" toLane="0" via=":convent_145_3_0" tl="convent_145" linkIndex="3" dir="l" state="o"/>
    <connection from="convent_145_144" to="w144_convent_amsterdam" fromLane="0" toLane="0" via=":convent_144_0_0" tl="convent_144" linkIndex="0" dir="r" state="O"/>
    <connection from="convent_145_144" to="convent_144_143" fromLane="0" toLane="0" via=":convent_144_1_0" tl="convent_144" linkIndex="1" dir="s" state="O"/>
    <connection from="convent_146_145" to="w145_convent_amsterdam" fromLane="0" toLane="0" via=":convent_145_0_0" tl="convent_145" linkIndex="0" dir="r" state="O"/>
    <connection from="convent_146_145" to="convent_145_144" fromLane="0" toLane="0" via=":convent_145_1_0" tl="convent_145" linkIndex="1" dir="s" state="O"/>
    <connection from="hamilton_136_138" to="w138_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_138_2_0" tl="hamilton_138" linkIndex="2" dir="r" state="O"/>
    <connection from="hamilton_136_138" to="w138_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_138_3_0" tl="hamilton_138" linkIndex="3" dir="l" state="o"/>
    <connection from="hamilton_139_138" to="w138_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_138_0_0" tl="hamilton_138" linkIndex="0" dir="r" state="O"/>
    <connection from="hamilton_139_138" to="w138_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_138_1_0" tl="hamilton_138" linkIndex="1" dir="l" state="o"/>
    <connection from="hamilton_140_139" to="w139_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_139_0_0" tl="hamilton_139" linkIndex="0" dir="r" state="O"/>
    <connection from="hamilton_140_139" to="hamilton_139_138" fromLane="0" toLane="0" via=":hamilton_139_1_0" tl="hamilton_139" linkIndex="1" dir="s" state="O"/>
    <connection from="hamilton_141_140" to="hamilton_140_139" fromLane="0" toLane="0" via=":hamilton_140_0_0" tl="hamilton_140" linkIndex="0" dir="s" state="O"/>
    <connection from="hamilton_141_140" to="w140_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_140_1_0" tl="hamilton_140" linkIndex="1" dir="l" state="O"/>
    <connection from="hamilton_142_141" to="w141_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_141_0_0" tl="hamilton_141" linkIndex="0" dir="r" state="O"/>
    <connection from="hamilton_142_141" to="hamilton_141_140" fromLane="0" toLane="0" via=":hamilton_141_1_0" tl="hamilton_141" linkIndex="1" dir="s" state="O"/>
    <connection from="hamilton_143_142" to="hamilton_142_141" fromLane="0" toLane="0" via=":hamilton_142_0_0" tl="hamilton_142" linkIndex="0" dir="s" state="O"/>
    <connection from="hamilton_143_142" to="w142_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_142_1_0" tl="hamilton_142" linkIndex="1" dir="l" state="O"/>
    <connection from="hamilton_144_143" to="w143_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_143_0_0" tl="hamilton_143" linkIndex="0" dir="r" state="O"/>
    <connection from="hamilton_144_143" to="hamilton_143_142" fromLane="0" toLane="0" via=":hamilton_143_1_0" tl="hamilton_143" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_135_136" to="w136_riverside_broadway" fromLane="0" toLane="0" via=":riverside_136_3_0" tl="riverside_136" linkIndex="3" dir="r" state="O"/>
    <connection from="riverside_135_136" to="riverside_136_137" fromLane="0" toLane="0" via=":riverside_136_4_0" tl="riverside_136" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_135_136" to="riverside_136_137" fromLane="1" toLane="1" via=":riverside_136_4_1" tl="riverside_136" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_136_135" to="w135_riverside_twelfth" fromLane="0" toLane="0" via=":riverside_135_0_0" tl="riverside_135" linkIndex="0" dir="r" state="o"/>
    <connection from="riverside_136_135" to="w135_riverside_broadway" fromLane="1" toLane="0" via=":riverside_135_1_0" tl="riverside_135" linkIndex="1" dir="l" state="o"/>
    <connection from="riverside_136_137" to="riverside_137_139" fromLane="0" toLane="0" via=":riverside_137_4_0" tl="riverside_137" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_136_137" to="riverside_137_139" fromLane="1" toLane="1" via=":riverside_137_4_1" tl="riverside_137" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_137_136" to="riverside_136_135" fromLane="0" toLane="0" via=":riverside_136_0_0" tl="riverside_136" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_137_136" to="riverside_136_135" fromLane="1" toLane="1" via=":riverside_136_0_1" tl="riverside_136" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_137_136" to="w136_riverside_broadway" fromLane="1" toLane="0" via=":riverside_136_2_0" tl="riverside_136" linkIndex="2" dir="l" state="o"/>
    <connection from="riverside_137_139" to="riverside_139_140" fromLane="0" toLane="0" via=":riverside_139_4_0" tl="riverside_139" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_137_139" to="riverside_139_140" fromLane="1" toLane="1" via=":riverside_139_4_1" tl="riverside_139" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_139_137" to="riverside_137_136" fromLane="0" toLane="0" via=":riverside_137_0_0" tl="riverside_137" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_139_137" to="riverside_137_136" fromLane="1" toLane="1" via=":riverside_137_0_1" tl="riverside_137" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_139_140" to="w140_riverside_broadway" fromLane="0" toLane="0" via=":riverside_140_3_0" tl="riverside_140" linkIndex="3" dir="r" state="O"/>
    <connection from="riverside_139_140" to="riverside_140_141" fromLane="0" toLane="0" via=":riverside_140_4_0" tl="riverside_140" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_139_140" to="riverside_140_141" fromLane="1" toLane="1" via=":riverside_140_4_1" tl="riverside_140" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_140_139" to="riverside_139_137" fromLane="0" toLane="0" via=":riverside_139_0_0" tl="riverside_139" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_140_139" to="riverside_139_137" fromLane="1" toLane="1" via=":riverside_139_0_1" tl="riverside_139" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_140_141" to="riverside_141_142" fromLane="0" toLane="0" via=":riverside_141_4_0" tl="riverside_141" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_140_141" to="riverside_141_142" fromLane="1" toLane="1" via=":riverside_141_4_1" tl="riverside_141" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_141_140" to="riverside_140_139" fromLane="0" toLane="0" via=":riverside_140_0_0" tl="riverside_140" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_141_140" to="riverside_140_139" fromLane="1" toLane="1" via=":riverside_140_0_1" tl="riverside_140" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_141_140" to="w140_riverside_broadway" fromLane="1" toLane="0" via=":riverside_140_2_0" tl="riverside_140" linkIndex="2" dir="l" state="o"/>
    <connection from="riverside_141_142" to="w142_riverside_broadway" fromLane="0" toLane="0" via=":riverside_142_3_0" tl="riverside_142" linkIndex="3" dir="r" state="O"/>
    <connection from="riverside_141_142" to="riverside_142_143" fromLane="0" toLane="0" via=":riverside_142_4_0" tl="riverside_142" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_141_142" to="riverside_142_143" fromLane="1" toLane="1" via=":riverside_142_4_1" tl="riverside_142" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_142_141" to="riverside_141_140" fromLane="0" toLane="0" via=":riverside_141_0_0" tl="riverside_141" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_142_141" to="riverside_141_140" fromLane="1" toLane="1" via=":riverside_141_0_1" tl="riverside_141" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_142_143" to="riverside_143_144" fromLane="0" toLane="0" via=":riverside_143_4_0" tl="riverside_143" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_142_143" to="riverside_143_144" fromLane="1" toLane="1" via=":riverside_143_4_1" tl="riverside_143" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_143_142" to="riverside_142_141" fromLane="0" toLane="0" via=":riverside_142_0_0" tl="riverside_142" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_143_142" to="riverside_142_141" fromLane="1" toLane="1" via=":riverside_142_0_1" tl="riverside_142" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_143_142" to="w142_riverside_broadway" fromLane="1" toLane="0" via=":riverside_142_2_0" tl="riverside_142" linkIndex="2" dir="l" state="o"/>
    <connection from="riverside_143_144" to="w144_riverside_broadway" fromLane="0" toLane="0" via=":riverside_144_3_0" tl="riverside_144" linkIndex="3" dir="r" state="O"/>
    <connection from="riverside_143_144" to="riverside_144_145" fromLane="0" toLane="0" via=":riverside_144_4_0" tl="riverside_144" linkIndex="4" dir="s" state="O"/>
    <connection from="riverside_143_144" to="riverside_144_145" fromLane="1" toLane="1" via=":riverside_144_4_1" tl="riverside_144" linkIndex="5" dir="s" state="O"/>
    <connection from="riverside_144_143" to="riverside_143_142" fromLane="0" toLane="0" via=":riverside_143_0_0" tl="riverside_143" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_144_143" to="riverside_143_142" fromLane="1" toLane="1" via=":riverside_143_0_1" tl="riverside_143" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_144_145" to="w145_riverside_broadway" fromLane="0" toLane="0" via=":riverside_145_5_0" tl="riverside_145" linkIndex="5" dir="r" state="O"/>
    <connection from="riverside_144_145" to="riverside_145_146" fromLane="0" toLane="0" via=":riverside_145_6_0" tl="riverside_145" linkIndex="6" dir="s" state="O"/>
    <connection from="riverside_144_145" to="riverside_145_146" fromLane="1" toLane="1" via=":riverside_145_6_1" tl="riverside_145" linkIndex="7" dir="s" state="O"/>
    <connection from="riverside_145_144" to="riverside_144_143" fromLane="0" toLane="0" via=":riverside_144_0_0" tl="riverside_144" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_145_144" to="riverside_144_143" fromLane="1" toLane="1" via=":riverside_144_0_1" tl="riverside_144" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_145_144" to="w144_riverside_broadway" fromLane="1" toLane="0" via=":riverside_144_2_0" tl="riverside_144" linkIndex="2" dir="l" state="o"/>
    <connection from="riverside_145_146" to="w146_riverside_broadway" fromLane="0" toLane="0" via=":riverside_146_0_0" dir="r" state="M"/>
    <connection from="riverside_146_145" to="riverside_145_144" fromLane="0" toLane="0" via=":riverside_145_0_0" tl="riverside_145" linkIndex="0" dir="s" state="O"/>
    <connection from="riverside_146_145" to="riverside_145_144" fromLane="1" toLane="1" via=":riverside_145_0_1" tl="riverside_145" linkIndex="1" dir="s" state="O"/>
    <connection from="riverside_146_145" to="w145_riverside_broadway" fromLane="1" toLane="0" via=":riverside_145_2_0" tl="riverside_145" linkIndex="2" dir="l" state="o"/>
    <connection from="twelfth_133_135" to="w135_twelfth_riverside" fromLane="0" toLane="0" via=":twelfth_135_3_0" tl="twelfth_135" linkIndex="3" dir="r" state="O"/>
    <connection from="twelfth_135_133" to="w133_twelfth_broadway" fromLane="0" toLane="0" via=":twelfth_133_0_0" dir="l" state="M"/>
    <connection from="twelfth_138_135" to="twelfth_135_133" fromLane="0" toLane="0" via=":twelfth_135_0_0" tl="twelfth_135" linkIndex="0" dir="s" state="O"/>
    <connection from="twelfth_138_135" to="w135_twelfth_riverside" fromLane="0" toLane="0" via=":twelfth_135_1_0" tl="twelfth_135" linkIndex="1" dir="l" state="o"/>
    <connection from="w133_amsterdam_broadway" to="broadway_133_134" fromLane="0" toLane="0" via=":broadway_133_2_0" tl="broadway_133" linkIndex="2" dir="r" state="O"/>
    <connection from="w133_amsterdam_broadway" to="w133_broadway_twelfth" fromLane="0" toLane="0" via=":broadway_133_3_0" tl="broadway_133" linkIndex="3" dir="s" state="O"/>
    <connection from="w133_amsterdam_convent" to="convent_133_135" fromLane="0" toLane="0" via=":convent_133_1_0" dir="l" state="M"/>
    <connection from="w133_broadway_amsterdam" to="w133_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_133_4_0" tl="amsterdam_133" linkIndex="4" dir="s" state="O"/>
    <connection from="w133_broadway_amsterdam" to="amsterdam_133_134" fromLane="0" toLane="1" via=":amsterdam_133_5_0" tl="amsterdam_133" linkIndex="5" dir="l" state="o"/>
    <connection from="w133_broadway_twelfth" to="twelfth_133_135" fromLane="0" toLane="0" via=":twelfth_133_1_0" dir="r" state="M"/>
    <connection from="w133_convent_amsterdam" to="amsterdam_133_134" fromLane="0" toLane="0" via=":amsterdam_133_2_0" tl="amsterdam_133" linkIndex="2" dir="r" state="O"/>
    <connection from="w133_convent_amsterdam" to="w133_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_133_3_0" tl="amsterdam_133" linkIndex="3" dir="s" state="O"/>
    <connection from="w133_twelfth_broadway" to="w133_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_133_4_0" tl="broadway_133" linkIndex="4" dir="s" state="O"/>
    <connection from="w133_twelfth_broadway" to="broadway_133_134" fromLane="0" toLane="1" via=":broadway_133_5_0" tl="broadway_133" linkIndex="5" dir="l" state="o"/>
    <connection from="w134_broadway_amsterdam" to="amsterdam_134_133" fromLane="0" toLane="0" via=":amsterdam_134_4_0" tl="amsterdam_134" linkIndex="4" dir="r" state="o"/>
    <connection from="w134_broadway_amsterdam" to="amsterdam_134_135" fromLane="0" toLane="1" via=":amsterdam_134_5_0" tl="amsterdam_134" linkIndex="5" dir="l" state="o"/>
    <connection from="w135_amsterdam_broadway" to="broadway_135_136" fromLane="0" toLane="0" via=":broadway_135_4_0" tl="broadway_135" linkIndex="4" dir="r" state="o"/>
    <connection from="w135_amsterdam_broadway" to="w135_broadway_riverside" fromLane="0" toLane="0" via=":broadway_135_5_0" tl="broadway_135" linkIndex="5" dir="s" state="o"/>
    <connection from="w135_amsterdam_broadway" to="broadway_135_134" fromLane="0" toLane="1" via=":broadway_135_6_0" tl="broadway_135" linkIndex="6" dir="l" state="o"/>
    <connection from="w135_amsterdam_convent" to="convent_135_133" fromLane="0" toLane="0" via=":convent_135_4_0" tl="convent_135" linkIndex="4" dir="r" state="o"/>
    <connection from="w135_amsterdam_convent" to="convent_135_140" fromLane="0" toLane="0" via=":convent_135_5_0" tl="convent_135" linkIndex="5" dir="l" state="o"/>
    <connection from="w135_broadway_amsterdam" to="amsterdam_135_134" fromLane="0" toLane="0" via=":amsterdam_135_11_0" tl="amsterdam_135" linkIndex="11" dir="r" state="o"/>
    <connection from="w135_broadway_amsterdam" to="w135_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_135_12_0" tl="amsterdam_135" linkIndex="12" dir="s" state="o"/>
    <connection from="w135_broadway_amsterdam" to="amsterdam_135_136" fromLane="0" toLane="1" via=":amsterdam_135_13_0" tl="amsterdam_135" linkIndex="13" dir="l" state="o"/>
    <connection from="w135_broadway_riverside" to="riverside_135_136" fromLane="0" toLane="0" via=":riverside_135_2_0" tl="riverside_135" linkIndex="2" dir="r" state="O"/>
    <connection from="w135_broadway_riverside" to="w135_riverside_twelfth" fromLane="0" toLane="0" via=":riverside_135_3_0" tl="riverside_135" linkIndex="3" dir="s" state="O"/>
    <connection from="w135_convent_amsterdam" to="amsterdam_135_136" fromLane="0" toLane="0" via=":amsterdam_135_4_0" tl="amsterdam_135" linkIndex="4" dir="r" state="o"/>
    <connection from="w135_convent_amsterdam" to="w135_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_135_5_0" tl="amsterdam_135" linkIndex="5" dir="s" state="o"/>
    <connection from="w135_convent_amsterdam" to="amsterdam_135_134" fromLane="0" toLane="1" via=":amsterdam_135_6_0" tl="amsterdam_135" linkIndex="6" dir="l" state="o"/>
    <connection from="w135_riverside_broadway" to="broadway_135_134" fromLane="0" toLane="0" via=":broadway_135_11_0" tl="broadway_135" linkIndex="11" dir="r" state="o"/>
    <connection from="w135_riverside_broadway" to="w135_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_135_12_0" tl="broadway_135" linkIndex="12" dir="s" state="o"/>
    <connection from="w135_riverside_broadway" to="broadway_135_136" fromLane="0" toLane="1" via=":broadway_135_13_0" tl="broadway_135" linkIndex="13" dir="l" state="o"/>
    <connection from="w135_riverside_twelfth" to="twelfth_135_133" fromLane="0" toLane="0" via=":twelfth_135_2_0" tl="twelfth_135" linkIndex="2" dir="l" state="o"/>
    <connection from="w135_twelfth_riverside" to="w135_riverside_broadway" fromLane="0" toLane="0" via=":riverside_135_4_0" tl="riverside_135" linkIndex="4" dir="s" state="O"/>
    <connection from="w135_twelfth_riverside" to="riverside_135_136" fromLane="0" toLane="1" via=":riverside_135_5_0" tl="riverside_135" linkIndex="5" dir="l" state="o"/>
    <connection from="w136_broadway_amsterdam" to="amsterdam_136_135" fromLane="0" toLane="0" via=":amsterdam_136_4_0" tl="amsterdam_136" linkIndex="4" dir="r" state="o"/>
    <connection from="w136_broadway_amsterdam" to="amsterdam_136_138" fromLane="0" toLane="1" via=":amsterdam_136_5_0" tl="amsterdam_136" linkIndex="5" dir="l" state="o"/>
    <connection from="w136_riverside_broadway" to="broadway_136_135" fromLane="0" toLane="0" via=":broadway_136_8_0" tl="broadway_136" linkIndex="8" dir="r" state="o"/>
    <connection from="w136_riverside_broadway" to="w136_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_136_9_0" tl="broadway_136" linkIndex="9" dir="s" state="o"/>
    <connection from="w136_riverside_broadway" to="hamilton_136_138" fromLane="0" toLane="0" via=":broadway_136_10_0" tl="broadway_136" linkIndex="10" dir="L" state="o"/>
    <connection from="w136_riverside_broadway" to="broadway_136_137" fromLane="0" toLane="1" via=":broadway_136_11_0" tl="broadway_136" linkIndex="11" dir="l" state="o"/>
    <connection from="w137_broadway_riverside" to="riverside_137_139" fromLane="0" toLane="0" via=":riverside_137_2_0" tl="riverside_137" linkIndex="2" dir="r" state="o"/>
    <connection from="w137_broadway_riverside" to="riverside_137_136" fromLane="0" toLane="1" via=":riverside_137_3_0" tl="riverside_137" linkIndex="3" dir="l" state="o"/>
    <connection from="w138_broadway_hamilton" to="w138_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_138_4_0" tl="hamilton_138" linkIndex="4" dir="s" state="o"/>
    <connection from="w138_broadway_twelfth" to="twelfth_138_135" fromLane="0" toLane="0" via=":twelfth_138_0_0" dir="l" state="M"/>
    <connection from="w138_hamilton_amsterdam" to="amsterdam_138_136" fromLane="0" toLane="0" via=":amsterdam_138_4_0" tl="amsterdam_138" linkIndex="4" dir="r" state="o"/>
    <connection from="w138_hamilton_amsterdam" to="amsterdam_138_139" fromLane="0" toLane="1" via=":amsterdam_138_5_0" tl="amsterdam_138" linkIndex="5" dir="l" state="o"/>
    <connection from="w138_hamilton_broadway" to="broadway_138_139" fromLane="0" toLane="0" via=":broadway_138_4_0" tl="broadway_138" linkIndex="4" dir="r" state="o"/>
    <connection from="w138_hamilton_broadway" to="w138_broadway_twelfth" fromLane="0" toLane="0" via=":broadway_138_5_0" tl="broadway_138" linkIndex="5" dir="s" state="o"/>
    <connection from="w138_hamilton_broadway" to="broadway_138_137" fromLane="0" toLane="1" via=":broadway_138_6_0" tl="broadway_138" linkIndex="6" dir="l" state="o"/>
    <connection from="w139_amsterdam_hamilton" to="w139_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_139_2_0" tl="hamilton_139" linkIndex="2" dir="s" state="o"/>
    <connection from="w139_amsterdam_hamilton" to="hamilton_139_138" fromLane="0" toLane="0" via=":hamilton_139_3_0" tl="hamilton_139" linkIndex="3" dir="l" state="o"/>
    <connection from="w139_broadway_riverside" to="riverside_139_140" fromLane="0" toLane="0" via=":riverside_139_2_0" tl="riverside_139" linkIndex="2" dir="r" state="o"/>
    <connection from="w139_broadway_riverside" to="riverside_139_137" fromLane="0" toLane="1" via=":riverside_139_3_0" tl="riverside_139" linkIndex="3" dir="l" state="o"/>
    <connection from="w139_hamilton_broadway" to="broadway_139_140" fromLane="0" toLane="0" via=":broadway_139_3_0" tl="broadway_139" linkIndex="3" dir="r" state="o"/>
    <connection from="w139_hamilton_broadway" to="w139_broadway_riverside" fromLane="0" toLane="0" via=":broadway_139_4_0" tl="broadway_139" linkIndex="4" dir="s" state="o"/>
    <connection from="w139_hamilton_broadway" to="broadway_139_138" fromLane="0" toLane="1" via=":broadway_139_5_0" tl="broadway_139" linkIndex="5" dir="l" state="o"/>
    <connection from="w140_broadway_hamilton" to="hamilton_140_139" fromLane="0" toLane="0" via=":hamilton_140_2_0" tl="hamilton_140" linkIndex="2" dir="r" state="o"/>
    <connection from="w140_broadway_hamilton" to="w140_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_140_3_0" tl="hamilton_140" linkIndex="3" dir="s" state="o"/>
    <connection from="w140_convent_amsterdam" to="amsterdam_140_141" fromLane="0" toLane="0" via=":amsterdam_140_2_0" tl="amsterdam_140" linkIndex="2" dir="r" state="o"/>
    <connection from="w140_convent_amsterdam" to="amsterdam_140_139" fromLane="0" toLane="1" via=":amsterdam_140_3_0" tl="amsterdam_140" linkIndex="3" dir="l" state="o"/>
    <connection from="w140_hamilton_amsterdam" to="amsterdam_140_139" fromLane="0" toLane="0" via=":amsterdam_140_6_0" tl="amsterdam_140" linkIndex="6" dir="r" state="o"/>
    <connection from="w140_hamilton_amsterdam" to="amsterdam_140_141" fromLane="0" toLane="1" via=":amsterdam_140_7_0" tl="amsterdam_140" linkIndex="7" dir="l" state="o"/>
    <connection from="w140_riverside_broadway" to="broadway_140_139" fromLane="0" toLane="0" via=":broadway_140_6_0" tl="broadway_140" linkIndex="6" dir="r" state="o"/>
    <connection from="w140_riverside_broadway" to="w140_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_140_7_0" tl="broadway_140" linkIndex="7" dir="s" state="o"/>
    <connection from="w140_riverside_broadway" to="broadway_140_141" fromLane="0" toLane="1" via=":broadway_140_8_0" tl="broadway_140" linkIndex="8" dir="l" state="o"/>
    <connection from="w141_amsterdam_convent" to="convent_141_140" fromLane="0" toLane="0" via=":convent_141_4_0" tl="convent_141" linkIndex="4" dir="r" state="o"/>
    <connection from="w141_amsterdam_convent" to="convent_141_142" fromLane="0" toLane="0" via=":convent_141_5_0" tl="convent_141" linkIndex="5" dir="l" state="o"/>
    <connection from="w141_amsterdam_hamilton" to="w141_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_141_2_0" tl="hamilton_141" linkIndex="2" dir="s" state="o"/>
    <connection from="w141_amsterdam_hamilton" to="hamilton_141_140" fromLane="0" toLane="0" via=":hamilton_141_3_0" tl="hamilton_141" linkIndex="3" dir="l" state="o"/>
    <connection from="w141_broadway_riverside" to="riverside_141_142" fromLane="0" toLane="0" via=":riverside_141_2_0" tl="riverside_141" linkIndex="2" dir="r" state="o"/>
    <connection from="w141_broadway_riverside" to="riverside_141_140" fromLane="0" toLane="1" via=":riverside_141_3_0" tl="riverside_141" linkIndex="3" dir="l" state="o"/>
    <connection from="w141_convent_amsterdam" to="amsterdam_141_142" fromLane="0" toLane="0" via=":amsterdam_141_4_0" tl="amsterdam_141" linkIndex="4" dir="r" state="o"/>
    <connection from="w141_convent_amsterdam" to="w141_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_141_5_0" tl="amsterdam_141" linkIndex="5" dir="s" state="o"/>
    <connection from="w141_convent_amsterdam" to="amsterdam_141_140" fromLane="0" toLane="1" via=":amsterdam_141_6_0" tl="amsterdam_141" linkIndex="6" dir="l" state="o"/>
    <connection from="w141_hamilton_broadway" to="broadway_141_142" fromLane="0" toLane="0" via=":broadway_141_3_0" tl="broadway_141" linkIndex="3" dir="r" state="o"/>
    <connection from="w141_hamilton_broadway" to="w141_broadway_riverside" fromLane="0" toLane="0" via=":broadway_141_4_0" tl="broadway_141" linkIndex="4" dir="s" state="o"/>
    <connection from="w141_hamilton_broadway" to="broadway_141_140" fromLane="0" toLane="1" via=":broadway_141_5_0" tl="broadway_141" linkIndex="5" dir="l" state="o"/>
    <connection from="w142_amsterdam_convent" to="convent_142_141" fromLane="0" toLane="0" via=":convent_142_2_0" tl="convent_142" linkIndex="2" dir="r" state="o"/>
    <connection from="w142_amsterdam_convent" to="convent_142_143" fromLane="0" toLane="0" via=":convent_142_3_0" tl="convent_142" linkIndex="3" dir="l" state="o"/>
    <connection from="w142_broadway_hamilton" to="hamilton_142_141" fromLane="0" toLane="0" via=":hamilton_142_2_0" tl="hamilton_142" linkIndex="2" dir="r" state="o"/>
    <connection from="w142_broadway_hamilton" to="w142_hamilton_amsterdam" fromLane="0" toLane="0" via=":hamilton_142_3_0" tl="hamilton_142" linkIndex="3" dir="s" state="o"/>
    <connection from="w142_hamilton_amsterdam" to="amsterdam_142_141" fromLane="0" toLane="0" via=":amsterdam_142_6_0" tl="amsterdam_142" linkIndex="6" dir="r" state="o"/>
    <connection from="w142_hamilton_amsterdam" to="w142_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_142_7_0" tl="amsterdam_142" linkIndex="7" dir="s" state="o"/>
    <connection from="w142_hamilton_amsterdam" to="amsterdam_142_143" fromLane="0" toLane="1" via=":amsterdam_142_8_0" tl="amsterdam_142" linkIndex="8" dir="l" state="o"/>
    <connection from="w142_riverside_broadway" to="broadway_142_141" fromLane="0" toLane="0" via=":broadway_142_6_0" tl="broadway_142" linkIndex="6" dir="r" state="o"/>
    <connection from="w142_riverside_broadway" to="w142_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_142_7_0" tl="broadway_142" linkIndex="7" dir="s" state="o"/>
    <connection from="w142_riverside_broadway" to="broadway_142_143" fromLane="0" toLane="1" via=":broadway_142_8_0" tl="broadway_142" linkIndex="8" dir="l" state="o"/>
    <connection from="w143_amsterdam_hamilton" to="w143_hamilton_broadway" fromLane="0" toLane="0" via=":hamilton_143_2_0" tl="hamilton_143" linkIndex="2" dir="s" state="o"/>
    <connection from="w143_amsterdam_hamilton" to="hamilton_143_142" fromLane="0" toLane="0" via=":hamilton_143_3_0" tl="hamilton_143" linkIndex="3" dir="l" state="o"/>
    <connection from="w143_broadway_riverside" to="riverside_143_144" fromLane="0" toLane="0" via=":riverside_143_2_0" tl="riverside_143" linkIndex="2" dir="r" state="o"/>
    <connection from="w143_broadway_riverside" to="riverside_143_142" fromLane="0" toLane="1" via=":riverside_143_3_0" tl="riverside_143" linkIndex="3" dir="l" state="o"/>
    <connection from="w143_convent_amsterdam" to="amsterdam_143_144" fromLane="0" toLane="0" via=":amsterdam_143_3_0" tl="amsterdam_143" linkIndex="3" dir="r" state="o"/>
    <connection from="w143_convent_amsterdam" to="w143_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_143_4_0" tl="amsterdam_143" linkIndex="4" dir="s" state="o"/>
    <connection from="w143_convent_amsterdam" to="amsterdam_143_142" fromLane="0" toLane="1" via=":amsterdam_143_5_0" tl="amsterdam_143" linkIndex="5" dir="l" state="o"/>
    <connection from="w143_hamilton_broadway" to="broadway_143_144" fromLane="0" toLane="0" via=":broadway_143_3_0" tl="broadway_143" linkIndex="3" dir="r" state="o"/>
    <connection from="w143_hamilton_broadway" to="w143_broadway_riverside" fromLane="0" toLane="0" via=":broadway_143_4_0" tl="broadway_143" linkIndex="4" dir="s" state="o"/>
    <connection from="w143_hamilton_broadway" to="broadway_143_142" fromLane="0" toLane="1" via=":broadway_143_5_0" tl="broadway_143" linkIndex="5" dir="l" state="o"/>
    <connection from="w144_broadway_amsterdam" to="hamilton_144_143" fromLane="0" toLane="0" via=":amsterdam_144_9_0" tl="amsterdam_144" linkIndex="9" dir="r" state="o"/>
    <connection from="w144_broadway_amsterdam" to="amsterdam_144_143" fromLane="0" toLane="0" via=":amsterdam_144_10_0" tl="amsterdam_144" linkIndex="10" dir="r" state="o"/>
    <connection from="w144_broadway_amsterdam" to="amsterdam_144_145" fromLane="0" toLane="1" via=":amsterdam_144_11_0" tl="amsterdam_144" linkIndex="11" dir="l" state="o"/>
    <connection from="w144_convent_amsterdam" to="amsterdam_144_145" fromLane="0" toLane="0" via=":amsterdam_144_3_0" tl="amsterdam_144" linkIndex="3" dir="r" state="o"/>
    <connection from="w144_convent_amsterdam" to="hamilton_144_143" fromLane="0" toLane="0" via=":amsterdam_144_4_0" tl="amsterdam_144" linkIndex="4" dir="L" state="o"/>
    <connection from="w144_convent_amsterdam" to="amsterdam_144_143" fromLane="0" toLane="1" via=":amsterdam_144_5_0" tl="amsterdam_144" linkIndex="5" dir="l" state="o"/>
    <connection from="w144_riverside_broadway" to="broadway_144_143" fromLane="0" toLane="0" via=":broadway_144_6_0" tl="broadway_144" linkIndex="6" dir="r" state="o"/>
    <connection from="w144_riverside_broadway" to="w144_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_144_7_0" tl="broadway_144" linkIndex="7" dir="s" state="o"/>
    <connection from="w144_riverside_broadway" to="broadway_144_145" fromLane="0" toLane="1" via=":broadway_144_8_0" tl="broadway_144" linkIndex="8" dir="l" state="o"/>
    <connection from="w145_amsterdam_broadway" to="broadway_145_146" fromLane="0" toLane="0" via=":broadway_145_4_0" tl="broadway_145" linkIndex="4" dir="r" state="o"/>
    <connection from="w145_amsterdam_broadway" to="w145_broadway_riverside" fromLane="0" toLane="0" via=":broadway_145_5_0" tl="broadway_145" linkIndex="5" dir="s" state="o"/>
    <connection from="w145_amsterdam_broadway" to="broadway_145_144" fromLane="0" toLane="1" via=":broadway_145_6_0" tl="broadway_145" linkIndex="6" dir="l" state="o"/>
    <connection from="w145_amsterdam_convent" to="convent_145_144" fromLane="0" toLane="0" via=":convent_145_4_0" tl="convent_145" linkIndex="4" dir="r" state="o"/>
    <connection from="w145_amsterdam_convent" to="convent_145_146" fromLane="0" toLane="0" via=":convent_145_5_0" tl="convent_145" linkIndex="5" dir="l" state="o"/>
    <connection from="w145_broadway_amsterdam" to="amsterdam_145_144" fromLane="0" toLane="0" via=":amsterdam_145_11_0" tl="amsterdam_145" linkIndex="11" dir="r" state="o"/>
    <connection from="w145_broadway_amsterdam" to="w145_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_145_12_0" tl="amsterdam_145" linkIndex="12" dir="s" state="o"/>
    <connection from="w145_broadway_amsterdam" to="amsterdam_145_146" fromLane="0" toLane="1" via=":amsterdam_145_13_0" tl="amsterdam_145" linkIndex="13" dir="l" state="o"/>
    <connection from="w145_broadway_riverside" to="riverside_145_146" fromLane="0" toLane="0" via=":riverside_145_3_0" tl="riverside_145" linkIndex="3" dir="r" state="o"/>
    <connection from="w145_broadway_riverside" to="riverside_145_144" fromLane="0" toLane="1" via=":riverside_145_4_0" tl="riverside_145" linkIndex="4" dir="l" state="o"/>
    <connection from="w145_convent_amsterdam" to="amsterdam_145_146" fromLane="0" toLane="0" via=":amsterdam_145_4_0" tl="amsterdam_145" linkIndex="4" dir="r" state="o"/>
    <connection from="w145_convent_amsterdam" to="w145_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_145_5_0" tl="amsterdam_145" linkIndex="5" dir="s" state="o"/>
    <connection from="w145_convent_amsterdam" to="amsterdam_145_144" fromLane="0" toLane="1" via=":amsterdam_145_6_0" tl="amsterdam_145" linkIndex="6" dir="l" state="o"/>
    <connection from="w145_riverside_broadway" to="broadway_145_144" fromLane="0" toLane="0" via=":broadway_145_11_0" tl="broadway_145" linkIndex="11" dir="r" state="o"/>
    <connection from="w145_riverside_broadway" to="w145_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_145_12_0" tl="broadway_145" linkIndex="12" dir="s" state="o"/>
    <connection from="w145_riverside_broadway" to="broadway_145_146" fromLane="0" toLane="1" via=":broadway_145_13_0" tl="broadway_145" linkIndex="13" dir="l" state="o"/>
    <connection from="w146_amsterdam_convent" to="convent_146_145" fromLane="0" toLane="0" via=":convent_146_0_0" dir="r" state="M"/>
    <connection from="w146_broadway_amsterdam" to="amsterdam_146_145" fromLane="0" toLane="0" via=":amsterdam_146_1_0" tl="amsterdam_146" linkIndex="1" dir="r" state="O"/>
    <connection from="w146_broadway_amsterdam" to="amsterdam_146_145" fromLane="0" toLane="1" via=":amsterdam_146_1_1" tl="amsterdam_146" linkIndex="2" dir="r" state="O"/>
    <connection from="w146_broadway_amsterdam" to="w146_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_146_3_0" tl="amsterdam_146" linkIndex="3" dir="s" state="o"/>
    <connection from="w146_riverside_broadway" to="broadway_146_145" fromLane="0" toLane="0" via=":broadway_146_1_0" tl="broadway_146" linkIndex="1" dir="r" state="O"/>
    <connection from="w146_riverside_broadway" to="broadway_146_145" fromLane="0" toLane="1" via=":broadway_146_1_1" tl="broadway_146" linkIndex="2" dir="r" state="O"/>
    <connection from="w146_riverside_broadway" to="w146_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_146_3_0" tl="broadway_146" linkIndex="3" dir="s" state="o"/>

    <connection from=":amsterdam_133_0" to="w133_amsterdam_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_133_1" to="w133_amsterdam_convent" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_133_2" to="amsterdam_133_134" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_133_3" to="w133_amsterdam_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_133_4" to="w133_amsterdam_convent" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_133_5" to="amsterdam_133_134" fromLane="0" toLane="1" via=":amsterdam_133_6_0" dir="l" state="m"/>
    <connection from=":amsterdam_133_6" to="amsterdam_133_134" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_134_0" to="amsterdam_134_133" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_134_0" to="amsterdam_134_133" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_134_2" to="amsterdam_134_135" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_134_2" to="amsterdam_134_135" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_134_4" to="amsterdam_134_133" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_134_5" to="amsterdam_134_135" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_135_0" to="w135_amsterdam_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_135_1" to="amsterdam_135_134" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_135_1" to="amsterdam_135_134" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_135_3" to="w135_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_135_14_0" dir="l" state="m"/>
    <connection from=":amsterdam_135_14" to="w135_amsterdam_convent" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_135_4" to="amsterdam_135_136" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_135_5" to="w135_amsterdam_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_135_6" to="amsterdam_135_134" fromLane="0" toLane="1" via=":amsterdam_135_15_0" dir="l" state="m"/>
    <connection from=":amsterdam_135_15" to="amsterdam_135_134" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_135_7" to="w135_amsterdam_convent" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_135_8" to="amsterdam_135_136" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_135_8" to="amsterdam_135_136" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_135_10" to="w135_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_135_16_0" dir="l" state="m"/>
    <connection from=":amsterdam_135_16" to="w135_amsterdam_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_135_11" to="amsterdam_135_134" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_135_12" to="w135_amsterdam_convent" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_135_13" to="amsterdam_135_136" fromLane="0" toLane="1" via=":amsterdam_135_17_0" dir="l" state="m"/>
    <connection from=":amsterdam_135_17" to="amsterdam_135_136" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_136_0" to="amsterdam_136_135" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_136_0" to="amsterdam_136_135" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_136_2" to="amsterdam_136_138" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_136_2" to="amsterdam_136_138" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_136_4" to="amsterdam_136_135" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_136_5" to="amsterdam_136_138" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_138_0" to="amsterdam_138_136" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_138_0" to="amsterdam_138_136" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_138_2" to="amsterdam_138_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_138_2" to="amsterdam_138_139" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_138_4" to="amsterdam_138_136" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_138_5" to="amsterdam_138_139" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_139_0" to="w139_amsterdam_hamilton" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_139_1" to="amsterdam_139_138" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_139_1" to="amsterdam_139_138" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_139_3" to="amsterdam_139_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_139_3" to="amsterdam_139_140" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_139_5" to="w139_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_139_6_0" dir="l" state="m"/>
    <connection from=":amsterdam_139_6" to="w139_amsterdam_hamilton" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_140_0" to="amsterdam_140_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_140_0" to="amsterdam_140_139" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_140_2" to="amsterdam_140_141" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_140_3" to="amsterdam_140_139" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_140_4" to="amsterdam_140_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_140_4" to="amsterdam_140_141" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_140_6" to="amsterdam_140_139" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_140_7" to="amsterdam_140_141" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_141_0" to="w141_amsterdam_hamilton" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_141_1" to="amsterdam_141_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_141_1" to="amsterdam_141_140" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_141_3" to="w141_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_141_11_0" dir="l" state="m"/>
    <connection from=":amsterdam_141_11" to="w141_amsterdam_convent" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_141_4" to="amsterdam_141_142" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_141_5" to="w141_amsterdam_hamilton" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_141_6" to="amsterdam_141_140" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_141_7" to="w141_amsterdam_convent" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_141_8" to="amsterdam_141_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_141_8" to="amsterdam_141_142" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_141_10" to="w141_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_141_12_0" dir="l" state="m"/>
    <connection from=":amsterdam_141_12" to="w141_amsterdam_hamilton" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_142_0" to="amsterdam_142_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_142_0" to="amsterdam_142_141" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_142_2" to="w142_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_142_9_0" dir="l" state="m"/>
    <connection from=":amsterdam_142_9" to="w142_amsterdam_convent" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_142_3" to="w142_amsterdam_convent" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_142_4" to="amsterdam_142_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_142_4" to="amsterdam_142_143" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_142_6" to="amsterdam_142_141" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_142_7" to="w142_amsterdam_convent" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_142_8" to="amsterdam_142_143" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_143_0" to="w143_amsterdam_hamilton" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_143_1" to="amsterdam_143_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_143_1" to="amsterdam_143_142" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_143_3" to="amsterdam_143_144" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_143_4" to="w143_amsterdam_hamilton" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_143_5" to="amsterdam_143_142" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_143_6" to="amsterdam_143_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_143_6" to="amsterdam_143_144" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_143_8" to="w143_amsterdam_hamilton" fromLane="0" toLane="0" via=":amsterdam_143_9_0" dir="l" state="m"/>
    <connection from=":amsterdam_143_9" to="w143_amsterdam_hamilton" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_144_0" to="hamilton_144_143" fromLane="0" toLane="0" dir="R" state="M"/>
    <connection from=":amsterdam_144_1" to="amsterdam_144_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_144_1" to="amsterdam_144_143" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_144_3" to="amsterdam_144_145" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_144_4" to="hamilton_144_143" fromLane="0" toLane="0" dir="L" state="M"/>
    <connection from=":amsterdam_144_5" to="amsterdam_144_143" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_144_6" to="amsterdam_144_145" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_144_6" to="amsterdam_144_145" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_144_8" to="hamilton_144_143" fromLane="0" toLane="0" via=":amsterdam_144_12_0" dir="l" state="m"/>
    <connection from=":amsterdam_144_12" to="hamilton_144_143" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_144_9" to="hamilton_144_143" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_144_10" to="amsterdam_144_143" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_144_11" to="amsterdam_144_145" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_145_0" to="w145_amsterdam_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_145_1" to="amsterdam_145_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_145_1" to="amsterdam_145_144" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_145_3" to="w145_amsterdam_convent" fromLane="0" toLane="0" via=":amsterdam_145_14_0" dir="l" state="m"/>
    <connection from=":amsterdam_145_14" to="w145_amsterdam_convent" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_145_4" to="amsterdam_145_146" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_145_5" to="w145_amsterdam_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_145_6" to="amsterdam_145_144" fromLane="0" toLane="1" via=":amsterdam_145_15_0" dir="l" state="m"/>
    <connection from=":amsterdam_145_15" to="amsterdam_145_144" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_145_7" to="w145_amsterdam_convent" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_145_8" to="amsterdam_145_146" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_145_8" to="amsterdam_145_146" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":amsterdam_145_10" to="w145_amsterdam_broadway" fromLane="0" toLane="0" via=":amsterdam_145_16_0" dir="l" state="m"/>
    <connection from=":amsterdam_145_16" to="w145_amsterdam_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":amsterdam_145_11" to="amsterdam_145_144" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_145_12" to="w145_amsterdam_convent" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":amsterdam_145_13" to="amsterdam_145_146" fromLane="0" toLane="1" via=":amsterdam_145_17_0" dir="l" state="m"/>
    <connection from=":amsterdam_145_17" to="amsterdam_145_146" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":amsterdam_146_0" to="w146_amsterdam_convent" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_146_1" to="amsterdam_146_145" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":amsterdam_146_1" to="amsterdam_146_145" fromLane="1" toLane="1" dir="r" state="M"/>
    <connection from=":amsterdam_146_3" to="w146_amsterdam_convent" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_133_0" to="w133_broadway_twelfth" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_133_1" to="w133_broadway_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_133_2" to="broadway_133_134" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_133_3" to="w133_broadway_twelfth" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_133_4" to="w133_broadway_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_133_5" to="broadway_133_134" fromLane="0" toLane="1" via=":broadway_133_6_0" dir="l" state="m"/>
    <connection from=":broadway_133_6" to="broadway_133_134" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_134_0" to="broadway_134_133" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_134_0" to="broadway_134_133" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_134_2" to="w134_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_134_6_0" dir="l" state="m"/>
    <connection from=":broadway_134_6" to="w134_broadway_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_134_3" to="w134_broadway_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_134_4" to="broadway_134_135" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_134_4" to="broadway_134_135" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_135_0" to="w135_broadway_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_135_1" to="broadway_135_134" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_135_1" to="broadway_135_134" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_135_3" to="w135_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_135_14_0" dir="l" state="m"/>
    <connection from=":broadway_135_14" to="w135_broadway_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_135_4" to="broadway_135_136" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_135_5" to="w135_broadway_riverside" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_135_6" to="broadway_135_134" fromLane="0" toLane="1" via=":broadway_135_15_0" dir="l" state="m"/>
    <connection from=":broadway_135_15" to="broadway_135_134" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_135_7" to="w135_broadway_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_135_8" to="broadway_135_136" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_135_8" to="broadway_135_136" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_135_10" to="w135_broadway_riverside" fromLane="0" toLane="0" via=":broadway_135_16_0" dir="l" state="m"/>
    <connection from=":broadway_135_16" to="w135_broadway_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_135_11" to="broadway_135_134" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_135_12" to="w135_broadway_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_135_13" to="broadway_135_136" fromLane="0" toLane="1" via=":broadway_135_17_0" dir="l" state="m"/>
    <connection from=":broadway_135_17" to="broadway_135_136" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_136_0" to="broadway_136_135" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_136_0" to="broadway_136_135" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_136_2" to="w136_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_136_12_0" dir="l" state="m"/>
    <connection from=":broadway_136_12" to="w136_broadway_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_136_3" to="hamilton_136_138" fromLane="0" toLane="0" via=":broadway_136_13_0" dir="l" state="m"/>
    <connection from=":broadway_136_13" to="hamilton_136_138" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_136_4" to="w136_broadway_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_136_5" to="hamilton_136_138" fromLane="0" toLane="0" dir="R" state="M"/>
    <connection from=":broadway_136_6" to="broadway_136_137" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_136_6" to="broadway_136_137" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_136_8" to="broadway_136_135" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_136_9" to="w136_broadway_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_136_10" to="hamilton_136_138" fromLane="0" toLane="0" dir="L" state="M"/>
    <connection from=":broadway_136_11" to="broadway_136_137" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_137_0" to="w137_broadway_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_137_1" to="broadway_137_136" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_137_1" to="broadway_137_136" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_137_3" to="broadway_137_138" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_137_3" to="broadway_137_138" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_137_5" to="w137_broadway_riverside" fromLane="0" toLane="0" via=":broadway_137_6_0" dir="l" state="m"/>
    <connection from=":broadway_137_6" to="w137_broadway_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_138_0" to="w138_broadway_twelfth" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_138_1" to="broadway_138_137" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_138_1" to="broadway_138_137" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_138_3" to="w138_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_138_11_0" dir="l" state="m"/>
    <connection from=":broadway_138_11" to="w138_broadway_hamilton" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_138_4" to="broadway_138_139" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_138_5" to="w138_broadway_twelfth" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_138_6" to="broadway_138_137" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_138_7" to="w138_broadway_hamilton" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_138_8" to="broadway_138_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_138_8" to="broadway_138_139" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_138_10" to="w138_broadway_twelfth" fromLane="0" toLane="0" via=":broadway_138_12_0" dir="l" state="m"/>
    <connection from=":broadway_138_12" to="w138_broadway_twelfth" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_139_0" to="w139_broadway_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_139_1" to="broadway_139_138" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_139_1" to="broadway_139_138" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_139_3" to="broadway_139_140" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_139_4" to="w139_broadway_riverside" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_139_5" to="broadway_139_138" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_139_6" to="broadway_139_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_139_6" to="broadway_139_140" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_139_8" to="w139_broadway_riverside" fromLane="0" toLane="0" via=":broadway_139_9_0" dir="l" state="m"/>
    <connection from=":broadway_139_9" to="w139_broadway_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_140_0" to="broadway_140_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_140_0" to="broadway_140_139" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_140_2" to="w140_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_140_9_0" dir="l" state="m"/>
    <connection from=":broadway_140_9" to="w140_broadway_hamilton" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_140_3" to="w140_broadway_hamilton" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_140_4" to="broadway_140_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_140_4" to="broadway_140_141" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_140_6" to="broadway_140_139" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_140_7" to="w140_broadway_hamilton" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_140_8" to="broadway_140_141" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_141_0" to="w141_broadway_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_141_1" to="broadway_141_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_141_1" to="broadway_141_140" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_141_3" to="broadway_141_142" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_141_4" to="w141_broadway_riverside" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_141_5" to="broadway_141_140" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_141_6" to="broadway_141_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_141_6" to="broadway_141_142" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_141_8" to="w141_broadway_riverside" fromLane="0" toLane="0" via=":broadway_141_9_0" dir="l" state="m"/>
    <connection from=":broadway_141_9" to="w141_broadway_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_142_0" to="broadway_142_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_142_0" to="broadway_142_141" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_142_2" to="w142_broadway_hamilton" fromLane="0" toLane="0" via=":broadway_142_9_0" dir="l" state="m"/>
    <connection from=":broadway_142_9" to="w142_broadway_hamilton" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_142_3" to="w142_broadway_hamilton" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_142_4" to="broadway_142_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_142_4" to="broadway_142_143" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_142_6" to="broadway_142_141" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_142_7" to="w142_broadway_hamilton" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_142_8" to="broadway_142_143" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_143_0" to="w143_broadway_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_143_1" to="broadway_143_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_143_1" to="broadway_143_142" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_143_3" to="broadway_143_144" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_143_4" to="w143_broadway_riverside" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_143_5" to="broadway_143_142" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_143_6" to="broadway_143_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_143_6" to="broadway_143_144" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_143_8" to="w143_broadway_riverside" fromLane="0" toLane="0" via=":broadway_143_9_0" dir="l" state="m"/>
    <connection from=":broadway_143_9" to="w143_broadway_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_144_0" to="broadway_144_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_144_0" to="broadway_144_143" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_144_2" to="w144_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_144_9_0" dir="l" state="m"/>
    <connection from=":broadway_144_9" to="w144_broadway_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_144_3" to="w144_broadway_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_144_4" to="broadway_144_145" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_144_4" to="broadway_144_145" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_144_6" to="broadway_144_143" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_144_7" to="w144_broadway_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_144_8" to="broadway_144_145" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_145_0" to="w145_broadway_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_145_1" to="broadway_145_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_145_1" to="broadway_145_144" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_145_3" to="w145_broadway_amsterdam" fromLane="0" toLane="0" via=":broadway_145_14_0" dir="l" state="m"/>
    <connection from=":broadway_145_14" to="w145_broadway_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_145_4" to="broadway_145_146" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_145_5" to="w145_broadway_riverside" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_145_6" to="broadway_145_144" fromLane="0" toLane="1" via=":broadway_145_15_0" dir="l" state="m"/>
    <connection from=":broadway_145_15" to="broadway_145_144" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_145_7" to="w145_broadway_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_145_8" to="broadway_145_146" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_145_8" to="broadway_145_146" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":broadway_145_10" to="w145_broadway_riverside" fromLane="0" toLane="0" via=":broadway_145_16_0" dir="l" state="m"/>
    <connection from=":broadway_145_16" to="w145_broadway_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":broadway_145_11" to="broadway_145_144" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_145_12" to="w145_broadway_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":broadway_145_13" to="broadway_145_146" fromLane="0" toLane="1" via=":broadway_145_17_0" dir="l" state="m"/>
    <connection from=":broadway_145_17" to="broadway_145_146" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":broadway_146_0" to="w146_broadway_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_146_1" to="broadway_146_145" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":broadway_146_1" to="broadway_146_145" fromLane="1" toLane="1" dir="r" state="M"/>
    <connection from=":broadway_146_3" to="w146_broadway_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_133_0" to="w133_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_133_1" to="convent_133_135" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_135_0" to="w135_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_135_1" to="convent_135_133" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_135_2" to="convent_135_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_135_3" to="w135_convent_amsterdam" fromLane="0" toLane="0" via=":convent_135_6_0" dir="l" state="m"/>
    <connection from=":convent_135_6" to="w135_convent_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_135_4" to="convent_135_133" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_135_5" to="convent_135_140" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_140_0" to="w140_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_140_1" to="convent_140_135" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_140_2" to="convent_140_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_140_3" to="w140_convent_amsterdam" fromLane="0" toLane="0" via=":convent_140_4_0" dir="l" state="m"/>
    <connection from=":convent_140_4" to="w140_convent_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_141_0" to="w141_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_141_1" to="convent_141_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_141_2" to="convent_141_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_141_3" to="w141_convent_amsterdam" fromLane="0" toLane="0" via=":convent_141_6_0" dir="l" state="m"/>
    <connection from=":convent_141_6" to="w141_convent_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_141_4" to="convent_141_140" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_141_5" to="convent_141_142" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_142_0" to="convent_142_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_142_1" to="convent_142_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_142_2" to="convent_142_141" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_142_3" to="convent_142_143" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_143_0" to="w143_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_143_1" to="convent_143_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_143_2" to="convent_143_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_143_3" to="w143_convent_amsterdam" fromLane="0" toLane="0" via=":convent_143_4_0" dir="l" state="m"/>
    <connection from=":convent_143_4" to="w143_convent_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_144_0" to="w144_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_144_1" to="convent_144_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_144_2" to="convent_144_145" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_144_3" to="w144_convent_amsterdam" fromLane="0" toLane="0" via=":convent_144_4_0" dir="l" state="m"/>
    <connection from=":convent_144_4" to="w144_convent_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_145_0" to="w145_convent_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_145_1" to="convent_145_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_145_2" to="convent_145_146" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":convent_145_3" to="w145_convent_amsterdam" fromLane="0" toLane="0" via=":convent_145_6_0" dir="l" state="m"/>
    <connection from=":convent_145_6" to="w145_convent_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_145_4" to="convent_145_144" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":convent_145_5" to="convent_145_146" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":convent_146_0" to="convent_146_145" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_138_0" to="w138_hamilton_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_138_1" to="w138_hamilton_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":hamilton_138_2" to="w138_hamilton_amsterdam" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_138_3" to="w138_hamilton_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":hamilton_138_4" to="w138_hamilton_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_139_0" to="w139_hamilton_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_139_1" to="hamilton_139_138" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_139_2" to="w139_hamilton_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_139_3" to="hamilton_139_138" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":hamilton_140_0" to="hamilton_140_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_140_1" to="w140_hamilton_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":hamilton_140_2" to="hamilton_140_139" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_140_3" to="w140_hamilton_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_141_0" to="w141_hamilton_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_141_1" to="hamilton_141_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_141_2" to="w141_hamilton_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_141_3" to="hamilton_141_140" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":hamilton_142_0" to="hamilton_142_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_142_1" to="w142_hamilton_amsterdam" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":hamilton_142_2" to="hamilton_142_141" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_142_3" to="w142_hamilton_amsterdam" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_143_0" to="w143_hamilton_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":hamilton_143_1" to="hamilton_143_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_143_2" to="w143_hamilton_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":hamilton_143_3" to="hamilton_143_142" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_135_0" to="w135_riverside_twelfth" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_135_1" to="w135_riverside_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_135_2" to="riverside_135_136" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_135_3" to="w135_riverside_twelfth" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_135_4" to="w135_riverside_broadway" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_135_5" to="riverside_135_136" fromLane="0" toLane="1" via=":riverside_135_6_0" dir="l" state="m"/>
    <connection from=":riverside_135_6" to="riverside_135_136" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":riverside_136_0" to="riverside_136_135" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_136_0" to="riverside_136_135" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_136_2" to="w136_riverside_broadway" fromLane="0" toLane="0" via=":riverside_136_6_0" dir="l" state="m"/>
    <connection from=":riverside_136_6" to="w136_riverside_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_136_3" to="w136_riverside_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_136_4" to="riverside_136_137" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_136_4" to="riverside_136_137" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_137_0" to="riverside_137_136" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_137_0" to="riverside_137_136" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_137_2" to="riverside_137_139" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_137_3" to="riverside_137_136" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":riverside_137_4" to="riverside_137_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_137_4" to="riverside_137_139" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_139_0" to="riverside_139_137" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_139_0" to="riverside_139_137" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_139_2" to="riverside_139_140" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_139_3" to="riverside_139_137" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":riverside_139_4" to="riverside_139_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_139_4" to="riverside_139_140" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_140_0" to="riverside_140_139" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_140_0" to="riverside_140_139" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_140_2" to="w140_riverside_broadway" fromLane="0" toLane="0" via=":riverside_140_6_0" dir="l" state="m"/>
    <connection from=":riverside_140_6" to="w140_riverside_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_140_3" to="w140_riverside_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_140_4" to="riverside_140_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_140_4" to="riverside_140_141" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_141_0" to="riverside_141_140" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_141_0" to="riverside_141_140" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_141_2" to="riverside_141_142" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_141_3" to="riverside_141_140" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":riverside_141_4" to="riverside_141_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_141_4" to="riverside_141_142" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_142_0" to="riverside_142_141" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_142_0" to="riverside_142_141" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_142_2" to="w142_riverside_broadway" fromLane="0" toLane="0" via=":riverside_142_6_0" dir="l" state="m"/>
    <connection from=":riverside_142_6" to="w142_riverside_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_142_3" to="w142_riverside_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_142_4" to="riverside_142_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_142_4" to="riverside_142_143" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_143_0" to="riverside_143_142" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_143_0" to="riverside_143_142" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_143_2" to="riverside_143_144" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_143_3" to="riverside_143_142" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":riverside_143_4" to="riverside_143_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_143_4" to="riverside_143_144" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_144_0" to="riverside_144_143" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_144_0" to="riverside_144_143" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_144_2" to="w144_riverside_broadway" fromLane="0" toLane="0" via=":riverside_144_6_0" dir="l" state="m"/>
    <connection from=":riverside_144_6" to="w144_riverside_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_144_3" to="w144_riverside_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_144_4" to="riverside_144_145" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_144_4" to="riverside_144_145" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_145_0" to="riverside_145_144" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_145_0" to="riverside_145_144" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_145_2" to="w145_riverside_broadway" fromLane="0" toLane="0" via=":riverside_145_8_0" dir="l" state="m"/>
    <connection from=":riverside_145_8" to="w145_riverside_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":riverside_145_3" to="riverside_145_146" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_145_4" to="riverside_145_144" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":riverside_145_5" to="w145_riverside_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":riverside_145_6" to="riverside_145_146" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":riverside_145_6" to="riverside_145_146" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":riverside_146_0" to="w146_riverside_broadway" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":twelfth_133_0" to="w133_twelfth_broadway" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":twelfth_133_1" to="twelfth_133_135" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":twelfth_135_0" to="twelfth_135_133" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":twelfth_135_1" to="w135_twelfth_riverside" fromLane="0" toLane="0" via=":twelfth_135_4_0" dir="l" state="m"/>
    <connection from=":twelfth_135_4" to="w135_twelfth_riverside" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":twelfth_135_2" to="twelfth_135_133" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":twelfth_135_3" to="w135_twelfth_riverside" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":twelfth_138_0" to="twelfth_138_135" fromLane="0" toLane="0" dir="l" state="M"/>

</net>
